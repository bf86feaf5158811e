/* The pictures of triangle numbers and of barycentric weights. */
#include "frame/frame.h"

#include "model/primitives.h"
#include "platform/error.h"

typedef struct face_job {
    const frame_renderer *frames;
    const uint32_t *first_faces; /* for each placement */
    int32_t *faces;
    float *weights; /* optional */
} face_job;

/* Hidden parts have no placement, but their triangles count all the same. */
static void find_first_faces(const rst_scene *scene, uint32_t *firsts)
{
    const placement *items = scene->placements.items;
    face_counter counter = {0};
    for (size_t i = 0; i < scene->placements.count; i++) {
        const scene_object *object = items[i].object;
        if (i == 0 || object != items[i - 1].object)
            counter = (face_counter){object->model->parts, .by_node = object->part_ids};
        firsts[i] = rsti_first_face(&counter, items[i].part);
    }
}

/* Each corner's weight is the volume that the ray spans with the other two. The rasterizer snaps
 * corners to 1/256 pixel, so the ray may just miss its triangle, and is then brought onto it. */
static void find_weights(const mapped_triangle *triangle, camera_ray ray, float weights[3])
{
    double volumes[3];
    for (int k = 0; k < 3; k++)
        volumes[k] = dot(ray.direction,
                         rst_vec3_cross(rst_vec3_sub(triangle->corners[(k + 1) % 3], ray.origin),
                                        rst_vec3_sub(triangle->corners[(k + 2) % 3], ray.origin)));
    const double sign = volumes[0] + volumes[1] + volumes[2] < 0 ? -1 : 1;
    double sum = 0;
    for (int k = 0; k < 3; k++)
        sum += volumes[k] = larger(0, sign * volumes[k]);
    for (int k = 0; k < 3; k++)
        weights[k] = (float)(sum > 0 && isfinite(sum) ? volumes[k] / sum : 1.0 / 3);
}

static camera_ray ray_through(const frame_setup *setup, const scene_draw *draw, int x, int y)
{
    const rst_vec2 centre = {x + 0.5, setup->options.height - y - 0.5};
    if (setup->options.outside)
        return rsti_outside_ray(setup, centre);
    const scene_object *object = draw->item->object;
    return rsti_camera_ray(&setup->viewpoints[object->camera].camera,
                           rsti_object_viewport(setup, object), centre);
}

static void fill_row(void *user, int y, int thread)
{
    (void)thread;
    const face_job *job = user;
    const frame_renderer *frames = job->frames;
    const placement *items = frames->setup.scene->placements.items;
    const int width = frames->setup.options.width;
    mapped_triangle triangle = {0};
    uint32_t known = 0;
    for (int x = 0; x < width; x++) {
        const size_t at = (size_t)y * (size_t)width + (size_t)x;
        const uint32_t number = triangle_map_at(&frames->triangles, x, y);
        if (number != 0 && number != known)
            triangle = rsti_mapped_triangle(frames, known = number);
        const placement *item = number != 0 && triangle.draw ? triangle.draw->item : NULL;
        const bool is_face = item && !item->is_cap;
        job->faces[at] = is_face ? (int32_t)face_number(item->part, job->first_faces[item - items],
                                                        triangle.index)
                                 : -1;
        if (job->weights && is_face)
            find_weights(&triangle, ray_through(&frames->setup, triangle.draw, x, y),
                         job->weights + 3 * at);
        else if (job->weights)
            job->weights[3 * at] = job->weights[3 * at + 1] = job->weights[3 * at + 2] = 0;
    }
}

rst_status rsti_draw_faces(frame_renderer *frames, rst_frame *frame, rst_error *error)
{
    const rst_render_options *options = &frames->setup.options;
    const rst_scene *scene = frames->setup.scene;
    const size_t pixels = (size_t)options->width * (size_t)options->height;
    uint32_t *firsts =
        rsti_arena_allocate(&frames->store.memory, scene->placements.count * sizeof *firsts);
    if (!firsts || !array_resize(&frames->faces, pixels, sizeof(int32_t)) ||
        (options->barycentrics && !array_resize(&frames->weights, pixels, 3 * sizeof(float))))
        return rsti_out_of_memory(error);
    const rst_status status = rsti_map_triangles(frames, 1, error);
    if (status != RST_OK)
        return status;
    find_first_faces(scene, firsts);
    frame->faces = options->faces ? frames->faces.items : NULL;
    frame->barycentrics = options->barycentrics ? frames->weights.items : NULL;
    rst_parallel_for(frames->context, options->height, fill_row,
                     &(face_job){frames, firsts, frames->faces.items, frame->barycentrics});
    return RST_OK;
}
