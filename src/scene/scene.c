#include "scene/scene_data.h"

#include "platform/error.h"
#include "scene/extent.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

/* Everything that a scene owns is on one list. */
struct scene_resource {
    scene_resource *next;
    model *kept_model;
    rst_texture *kept_texture;
    alignas(max_align_t) char memory[];
};

rst_scene *rsti_scene_create(void)
{
    rst_scene *scene = malloc(sizeof *scene);
    if (scene)
        *scene = (rst_scene){
            .info = {.format = "scene", .width = 1280, .height = 720, .samples = 1},
            .background = {0, 0, 0, 1},
            .environment = 1,
        };
    return scene;
}

void rst_scene_destroy(rst_scene *scene)
{
    if (!scene)
        return;
    while (scene->resources) {
        scene_resource *first = scene->resources;
        scene->resources = first->next;
        rsti_model_destroy(first->kept_model);
        rst_texture_destroy(first->kept_texture);
        free(first);
    }
    free(scene);
}

const rst_scene_info *rst_scene_describe(const rst_scene *scene)
{
    return &scene->info;
}

void *rsti_scene_allocate(rst_scene *scene, size_t count, size_t size)
{
    if (size != 0 && count > (SIZE_MAX - sizeof(scene_resource)) / size)
        return NULL;
    scene_resource *added = calloc(1, sizeof *added + count * size);
    if (!added)
        return NULL;
    added->next = scene->resources;
    scene->resources = added;
    return added->memory;
}

char *rsti_scene_copy_text(rst_scene *scene, const char *text)
{
    const size_t size = strlen(text) + 1;
    char *copy = rsti_scene_allocate(scene, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

bool rsti_scene_keep_model(rst_scene *scene, model *kept)
{
    if (!rsti_scene_allocate(scene, 0, 0)) {
        rsti_model_destroy(kept);
        return false;
    }
    scene->resources->kept_model = kept;
    scene->model_count++;
    return true;
}

bool rsti_scene_keep_texture(rst_scene *scene, rst_texture *kept)
{
    if (!rsti_scene_allocate(scene, 0, 0)) {
        rst_texture_destroy(kept);
        return false;
    }
    scene->resources->kept_texture = kept;
    return true;
}

static bool name_nodes(rst_scene *scene, const model *shown)
{
    const char **names = rsti_scene_allocate(scene, shown->part_count, sizeof *names);
    scene->info.names = names;
    for (size_t i = 0; names && i < shown->part_count; i++) {
        const uint32_t node = shown->parts[i].node;
        if (i > 0 && node == shown->parts[i - 1].node)
            continue;
        const char *name = rsti_model_node_name(shown, node);
        if (name[0] == '\0') {
            char place[32];
            (void)snprintf(place, sizeof place, "node %u", (unsigned)node);
            name = rsti_scene_copy_text(scene, place);
        }
        if (!name)
            return false;
        names[scene->info.objects++] = name;
    }
    return names != NULL;
}

rst_status rsti_scene_show_model(rst_scene *scene, model *shown, rst_error *error)
{
    static const scene_state default_state = {0};
    scene->cameras = rsti_scene_allocate(scene, 1, sizeof *scene->cameras);
    scene->objects = rsti_scene_allocate(scene, 1, sizeof *scene->objects);
    if (!scene->cameras || !scene->objects || !name_nodes(scene, shown))
        return rsti_out_of_memory(error);
    scene->camera_count = 1;
    scene->object_count = 1;
    scene->objects[0] = (scene_object){
        .transform = rst_mat4_identity(),
        .parts = shown->parts,
        .part_count = shown->part_count,
        .state = &default_state,
        .id = 1,
        .casts_shadow = true,
    };
    scene->draw_count = shown->part_count;
    scene->bare = shown;
    scene->background = (rst_color){0.2F, 0.212F, 0.24F, 1};
    scene->info.format = shown->format;
    scene->info.samples = 4;
    scene->info.cameras = (int)shown->camera_count;
    return RST_OK;
}

static void count_drawn(const placement_list *list, rst_scene_info *info)
{
    mesh_counts counts = {0};
    for (size_t i = 0; i < list->count; i++)
        rsti_mesh_count(list->items[i].part->mesh, &counts);
    info->vertices = counts.vertices;
    info->triangles = counts.triangles;
    info->lines = counts.lines;
    info->points = counts.points;
}

static bool list_models(rst_scene *scene)
{
    scene->models = rsti_scene_allocate(scene, scene->model_count, sizeof(model *));
    size_t count = 0;
    for (const scene_resource *at = scene->resources; at && scene->models; at = at->next) {
        if (!at->kept_model)
            continue;
        scene->models[count++] = at->kept_model;
        if (at->kept_model->duration > scene->info.duration)
            scene->info.duration = at->kept_model->duration;
    }
    return scene->models != NULL;
}

rst_status rsti_scene_summarize(rst_scene *scene, rst_error *error)
{
    if (!list_models(scene))
        return rsti_out_of_memory(error);
    rst_scene_info *info = &scene->info;
    info->animated = info->animated || info->duration > 0;

    placement_list list;
    const rst_status status = rsti_placements_create(scene, &list, error);
    if (status == RST_OK) {
        rsti_place(scene, info->time, &list);
        count_drawn(&list, info);
        const selection all = {.items = list.items, .count = list.count, .camera = EVERY_CAMERA};
        model_bounds box;
        info->empty = !rsti_extent(&all, (rst_vec3){0}, NULL, &box);
        info->min = box.min;
        info->max = box.max;
    }
    rsti_placements_release(&list);
    return status;
}
