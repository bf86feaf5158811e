#include "graph/scene_data.h"

#include "graph/extent.h"
#include "graph/names.h"
#include "platform/assert.h"
#include "platform/error.h"
#include "platform/float_mode.h"

#include <math.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

/* What a scene owns and never resizes is on one list. */
struct scene_resource {
    scene_resource *next;
    rst_texture *kept_texture;
    alignas(max_align_t) char memory[];
};

static void describe_defaults(rst_scene *scene)
{
    scene->info.width = scene->defaults.width;
    scene->info.height = scene->defaults.height;
    scene->info.samples = scene->defaults.samples;
    scene->info.time = scene->defaults.time;
}

rst_status rst_scene_create(rst_scene **scene, rst_error *error)
{
    if (!scene)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the place for the scene is NULL");
    rst_scene *made = *scene = malloc(sizeof *made);
    if (!made)
        return rsti_out_of_memory(error);
    *made = (rst_scene){
        .info = {.format = "scene", .empty = true},
        .defaults = {1280, 720, .samples = 1, .supersample = 1, .background = {0, 0, 0, 1}},
        .environment_brightness = 1,
        .camera_count = 1,
    };
    describe_defaults(made);
    made->cameras = rsti_scene_allocate(made, 1, sizeof *made->cameras);
    if (made->cameras)
        return RST_OK;
    rst_scene_destroy(made);
    *scene = NULL;
    return rsti_out_of_memory(error);
}

void rst_scene_destroy(rst_scene *scene)
{
    if (!scene)
        return;
    for (size_t i = 0; i < scene->objects.count; i++)
        rsti_object_release(&scene_objects(scene)[i]);
    for (size_t i = 0; i < scene->players.count; i++) {
        const scene_player *player = (scene_player *)scene->players.items + i;
        rst_model_destroy(player->source);
        rst_model_destroy(player->posed);
    }
    rst_model_destroy(scene->bare);
    while (scene->resources) {
        scene_resource *first = scene->resources;
        scene->resources = first->next;
        rst_texture_destroy(first->kept_texture);
        free(first);
    }
    array *const lists[] = {&scene->lights,     &scene->objects,         &scene->players,
                            &scene->placements, &scene->object_to_world, &scene->names,
                            &scene->clips,      &scene->variants,        &scene->ids,
                            &scene->node_marks};
    for (size_t i = 0; i < sizeof lists / sizeof(array *); i++)
        array_free(lists[i]);
    rst_environment_destroy(scene->environment);
    free(scene);
}

static uint64_t count_poses(const rst_scene *scene)
{
    uint64_t count = 0;
    for (size_t i = 0; i < scene->objects.count; i++) {
        const model *shown = scene_objects(scene)[i].model;
        count += shown ? shown->times_posed : 0;
    }
    return count;
}

uint64_t rsti_scene_revision(const rst_scene *scene)
{
    return scene->revision << 32 ^ count_poses(scene);
}

const rst_scene_info *rst_scene_describe(const rst_scene *scene)
{
    if (scene->changed || scene->times_posed != count_poses(scene))
        rsti_scene_summarize((rst_scene *)scene);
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

bool rsti_scene_keep_texture(rst_scene *scene, rst_texture *kept)
{
    if (!rsti_scene_allocate(scene, 0, 0)) {
        rst_texture_destroy(kept);
        return false;
    }
    scene->resources->kept_texture = kept;
    return true;
}

rst_status rsti_scene_show_model(rst_scene *scene, model *shown, rst_error *error)
{
    RSTI_ASSERT(scene->objects.count == 0);
    scene->bare = rsti_model_retain(shown);
    scene->defaults.samples = 4;
    scene->defaults.background = (rst_color){0.2F, 0.212F, 0.24F, 1};
    scene->info.format = shown->format;
    scene->info.cameras = (int)shown->camera_count;
    return rst_scene_add(
        scene, &(rst_object_desc){.model = shown, .animated = true, .part_ids = true}, NULL, error);
}

static const char *lighting_fault(const rst_lighting *lighting)
{
    if (lighting->light_count > 0 && !lighting->lights)
        return "the lights do not match their count";
    if (!(lighting->environment >= 0))
        return "the environment's brightness is negative or not a number";
    for (size_t i = 0; i < lighting->light_count; i++) {
        const rst_light *light = &lighting->lights[i];
        const double length =
            light->kind == RST_LIGHT_POINT ? 1 : rst_vec3_length(light->direction);
        if ((unsigned)light->kind > RST_LIGHT_SPOT || light->shadow_map)
            return "a light is of an unknown kind, or has a shadow map";
        if (!(length > 0) || !isfinite(length + rst_vec3_length(light->position)))
            return "a light has no direction, or is not finite";
    }
    return NULL;
}

rst_status rst_scene_set_lighting(rst_scene *scene, const rst_lighting *lighting, rst_error *error)
{
    const rst_lighting given = lighting ? *lighting : (rst_lighting){.environment = 1};
    const char *fault = scene ? lighting_fault(&given) : "lighting needs a scene";
    if (fault)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s", fault);
    size_t shadows = 0;
    for (size_t i = 0; given.shadows && i < given.light_count; i++)
        shadows += given.shadows[i];
    if (given.light_count > SCENE_MAX_LIGHTS || shadows > SCENE_MAX_SHADOWS)
        return rsti_fail(error, RST_ERROR_LIMIT,
                         "more than the limit of %d lights, or of %d that cast shadows",
                         SCENE_MAX_LIGHTS, SCENE_MAX_SHADOWS);
    if (!array_resize(&scene->lights, given.light_count, sizeof(scene_light)))
        return rsti_out_of_memory(error);
    for (size_t i = 0; i < given.light_count; i++)
        ((scene_light *)scene->lights.items)[i] =
            (scene_light){given.lights[i], given.shadows && given.shadows[i]};
    scene->own_lights = lighting != NULL;
    scene->ambient = given.ambient;
    scene->environment_brightness = given.environment;
    scene->info.shadows = shadows > 0;
    return RST_OK;
}

void rsti_scene_summarize(rst_scene *scene)
{
    const float_mode callers = float_mode_enter();
    rst_scene_info *info = &scene->info;
    describe_defaults(scene);
    rsti_list_names(scene);
    info->animated = info->duration > 0;
    for (size_t i = 0; i < scene->objects.count; i++)
        info->animated = info->animated || scene_objects(scene)[i].spin_count > 0;
    rsti_place(scene, &scene->defaults, info->time);
    const selection all = {
        .items = scene->placements.items, .count = scene->placements.count, .camera = EVERY_CAMERA};
    mesh_counts counts = {0};
    for (size_t i = 0; i < all.count; i++)
        rsti_mesh_count(all.items[i].part->mesh, &counts);
    info->vertices = counts.vertices;
    info->triangles = counts.triangles;
    info->lines = counts.lines;
    info->points = counts.points;
    model_bounds box;
    info->empty = !rsti_extent(&all, (rst_vec3){0}, NULL, &box);
    info->min = box.min;
    info->max = box.max;
    scene->changed = false;
    scene->times_posed = count_poses(scene);
    float_mode_restore(callers);
}
