#include "graph/names.h"

#include "io/file.h"
#include "io/nearest_word.h"
#include "io/text.h"
#include "model/pose.h"
#include "platform/assert.h"

#include <stdio.h>
#include <string.h>

enum { NAME_CAPACITY = 1024 };

/* "OBJECT/NODE". */
typedef struct node_path {
    char text[2 * NAME_CAPACITY + 8];
    size_t node_start;
} node_path;

static void find_node_path(const char *own, const model *shown, uint32_t node, node_path *path)
{
    const char *name = rsti_model_node_name(shown, node);
    if (*name)
        (void)snprintf(path->text, sizeof path->text, "%s/%s", own, name);
    else
        (void)snprintf(path->text, sizeof path->text, "%s/node %u", own, (unsigned)node);
    path->node_start = strlen(own) + 1;
    RSTI_ASSERT(path->node_start <= NAME_CAPACITY);
}

static bool append_name(array *names, const char *name)
{
    const size_t size = strlen(name) + 1;
    char *room = array_extend(names, size, 1);
    if (room)
        rsti_text_sanitize(memcpy(room, name, size));
    return room != NULL;
}

char *rsti_make_names(const rst_scene *scene, const char *own, const model *shown, bool part_ids,
                      uint32_t *id_count)
{
    char text[NAME_CAPACITY];
    rsti_text_copy_as_utf8(own, text, sizeof text);
    const size_t parts = shown ? shown->part_count : 0;
    const bool is_whole_scene = shown == scene->bare && scene->last_number == 0;
    array names = {0};
    bool ok = append_name(&names, text);
    *id_count = !part_ids && parts > 0;
    for (size_t i = 0; ok && part_ids && i < parts; i++) {
        if (i > 0 && shown->parts[i].node == shown->parts[i - 1].node)
            continue;
        node_path path;
        find_node_path(text, shown, shown->parts[i].node, &path);
        ok = append_name(&names, path.text + (is_whole_scene ? path.node_start : 0));
        ++*id_count;
    }
    if (!ok)
        array_free(&names);
    return names.items;
}

void rsti_list_names(rst_scene *scene)
{
    const char **names = scene->names.items;
    uint32_t *ids = scene->ids.items;
    size_t count = 0;
    for (size_t i = 0; i < scene->objects.count; i++) {
        const scene_object *object = &scene_objects(scene)[i];
        const char *name = object->names;
        for (uint32_t k = 0; k < object->id_count; k++, count++) {
            name += object->part_ids ? strlen(name) + 1 : 0;
            names[count] = name;
            ids[count] = object->id + k;
        }
    }
    RSTI_ASSERT(count == scene->names.count && count == scene->ids.count);
    scene->info.names = names;
    scene->info.ids = ids;
    scene->info.objects = (uint32_t)count;
}

const char *rsti_name_of_id(const rst_scene *scene, uint32_t id)
{
    for (size_t i = 0; i < scene->objects.count; i++) {
        const scene_object *object = &scene_objects(scene)[i];
        if (id - object->id >= object->id_count)
            continue;
        const char *name = object->names;
        for (uint32_t k = 0; object->part_ids && k <= id - object->id; k++)
            name += strlen(name) + 1;
        return name;
    }
    return NULL;
}

/* A star stands for any characters. On a mismatch only the last star need take one more, since
 * whatever an earlier one could have taken, it can take too. */
static bool matches(const char *pattern, const char *name)
{
    const char *after_star = NULL;
    const char *taken_up_to = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            taken_up_to = name;
        } else if (*pattern == *name) {
            pattern++;
            name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++taken_up_to;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

static bool names_node(const char *pattern, const node_path *path)
{
    return matches(pattern, path->text + path->node_start) ||
           (strchr(pattern, '/') && matches(pattern, path->text));
}

/* That of a bare model is made up, and a star should not catch it. */
static bool names_object(const rst_scene *scene, const char *pattern, const scene_object *object)
{
    return !(scene->bare && object->number == 1) && matches(pattern, object->names);
}

static const char *pattern_at(const char *const *list, int index)
{
    return list && index < RST_MAX_HIDDEN ? list[index] : NULL;
}

bool rsti_hides_object(const rst_scene *scene, const char *const *hide, const scene_object *object)
{
    const char *const *lists[] = {hide, scene->defaults.hide};
    for (int list = 0; list < 2; list++)
        for (int i = 0; pattern_at(lists[list], i); i++)
            if (names_object(scene, lists[list][i], object))
                return true;
    return false;
}

const bool *rsti_hidden_nodes(rst_scene *scene, const char *const *hide, const scene_object *object)
{
    const char *const *lists[] = {hide, scene->defaults.hide};
    const model *shown = object->model;
    bool *hidden = scene->node_marks.items;
    RSTI_ASSERT(shown->node_count <= scene->node_marks.capacity);
    for (size_t rank = 0; rank < shown->node_count; rank++) {
        const uint32_t node = node_at(shown, rank);
        const uint32_t parent = shown->data->nodes[node].parent;
        hidden[node] = parent != MODEL_NO_PARENT && hidden[parent];
        node_path path;
        find_node_path(object->names, shown, node, &path);
        for (int list = 0; list < 2; list++)
            for (int i = 0; !hidden[node] && pattern_at(lists[list], i); i++)
                hidden[node] = names_node(lists[list][i], &path);
    }
    return hidden;
}

static void consider(const char *pattern, const char *name, char suggestion[SUGGESTION_CAPACITY])
{
    if (!suggestion[0])
        (void)rsti_suggest_word(pattern, (const char *[]){name, NULL}, "\"", "\"", suggestion);
}

static bool names_something(const rst_scene *scene, const char *pattern,
                            char suggestion[SUGGESTION_CAPACITY])
{
    for (size_t i = 0; i < scene->objects.count; i++) {
        const scene_object *object = &scene_objects(scene)[i];
        if (names_object(scene, pattern, object))
            return true;
        if (suggestion)
            consider(pattern, object->names, suggestion);
        for (uint32_t node = 0; object->model && node < object->model->node_count; node++) {
            node_path path;
            find_node_path(object->names, object->model, node, &path);
            if (names_node(pattern, &path))
                return true;
            if (suggestion)
                consider(pattern, path.text + path.node_start, suggestion);
        }
    }
    return false;
}

rst_status rsti_check_hidden(const rst_scene *scene, const char *const *hide, rst_error *error)
{
    for (int i = 0; pattern_at(hide, i); i++) {
        if (names_something(scene, hide[i], NULL))
            continue;
        char suggestion[SUGGESTION_CAPACITY] = "";
        (void)names_something(scene, hide[i], suggestion);
        return rsti_fail_safely(error, RST_ERROR_ARGUMENT,
                                "there is no object or node \"%.200s\" to hide%s", hide[i],
                                suggestion);
    }
    return RST_OK;
}
