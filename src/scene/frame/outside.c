#include "frame/outside.h"

#include "camera/framing.h"
#include "math/floats.h"

static const double default_yaw = 60;
static const double default_pitch = 25;
static const double observer_fovy = 30;

static void place_points(const viewpoint *point, double far_distance, float points[][3])
{
    const resolved_camera *camera = &point->camera;
    rst_vec3 corners[FRUSTUM_POINTS];
    rsti_camera_corners(camera, point->viewport, camera->near_plane, corners);
    rsti_camera_corners(camera, point->viewport, far_distance, corners + 4);
    corners[8] = camera->parallel ? corners[0] : camera->eye;
    for (int i = 0; i < FRUSTUM_POINTS; i++)
        vec3_to_floats(rsti_to_local(point->space, corners[i]), points[i]);
}

/* A far plane well beyond the scene is left out of the framing, or the scene would be a dot. */
static double interesting_depth(const frame_setup *setup, uint32_t index)
{
    const resolved_camera *camera = &setup->viewpoints[index].camera;
    const selection all = rsti_camera_selection(setup, index);
    model_bounds box;
    rsti_extent(&all, camera->eye, camera->axes, &box);
    const double farthest = -box.min.z;
    return farthest > camera->near_plane && 2 * farthest < camera->far_plane ? farthest
                                                                             : camera->far_plane;
}

/* In the local space of the watched camera. */
static resolved_camera place_observer(const frame_setup *setup, const viewpoint *point,
                                      uint32_t index)
{
    float points[FRUSTUM_POINTS][3];
    place_points(point, interesting_depth(setup, index), points);
    const rst_mesh mesh = {
        .vertex_count = FRUSTUM_POINTS,
        .attributes = {[RST_SLOT_POSITION] = {.data = points, .components = 3}},
    };
    const model_part part = {
        .mesh = &mesh,
        .bounds = rsti_mesh_bounds(&mesh, NULL),
    };
    const placement frustum = {.to_world = rst_mat4_identity(), .part = &part};
    const rst_frame_camera watched = rsti_camera_describe(&point->camera, point->viewport);
    const rst_camera_options given = {
        .has_orbit = true,
        .yaw = watched.yaw + default_yaw + setup->options.outside_yaw,
        .pitch = default_pitch + setup->options.outside_pitch,
        .fovy = observer_fovy,
    };
    return rsti_fit_camera(&(framing){
        .camera = {.given = given},
        .orbit_up = point->camera.orbit_axes[AXIS_UP],
        .front_is_behind = faces_backwards(setup->scene),
        .what = {.items = &frustum, .count = 1, .camera = EVERY_CAMERA},
        .viewport = setup->viewpoints[0].viewport,
    });
}

/* The object whose frustum is watched, or NULL in an empty scene. */
static const scene_object *choose_subject(const frame_setup *setup)
{
    const selection all = rsti_camera_selection(setup, 0);
    const scene_object *subject = NULL;
    for (const placement *item = all.items; item < all.items + all.count; item++) {
        if (item->id == setup->options.stage_object)
            return item->object;
        if (!subject || (subject->camera != 0 && item->object->camera == 0))
            subject = item->object;
    }
    return subject;
}

static void keep_draws_of(draw_list *list, uint32_t camera)
{
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (list->draws[i].item->object->camera == camera)
            list->draws[kept++] = list->draws[i];
    *list = (draw_list){list->draws, kept};
}

void rsti_outside_prepare(frame_setup *setup, draw_list *list)
{
    const scene_object *subject = choose_subject(setup);
    const uint32_t index = subject ? subject->camera : 0;
    keep_draws_of(list, index);
    /* The frustum has the shape of the subject's viewport, but is drawn in the scene's. */
    const rst_rect viewport = setup->viewpoints[0].viewport;
    viewpoint watched = setup->viewpoints[index];
    if (subject)
        watched.viewport = rsti_object_viewport(setup, subject);

    resolved_camera observer = place_observer(setup, &watched, index);
    /* The frustum's edges may run on beyond what was framed, and must not be clipped. */
    observer.near_plane /= 4;
    observer.far_plane *= 1000;
    outside_view *outside = &setup->outside;
    *outside = (outside_view){
        .camera = observer,
        .space = watched.space,
        .view = {.view = rsti_camera_view(&observer, WORLD_SPACE),
                 .projection = rsti_camera_projection(&observer, viewport, WORLD_SPACE)},
        .viewport = viewport,
        .has_apex = !watched.camera.parallel,
    };
    place_points(&watched, watched.camera.far_plane, outside->points);

    const rst_mat4 projection =
        rsti_camera_projection(&watched.camera, watched.viewport, watched.space);
    rst_mat4 from_clip = rst_mat4_identity();
    rst_mat4_inverse(rst_mat4_multiply(projection, watched.view.view), &from_clip);
    outside->observer = rst_mat4_multiply(
        rst_mat4_multiply(outside->view.projection, outside->view.view), from_clip);
}

camera_ray rsti_outside_ray(const frame_setup *setup, rst_vec2 at)
{
    const outside_view *outside = &setup->outside;
    camera_ray ray = rsti_camera_ray(&outside->camera, outside->viewport, at);
    ray.origin =
        rst_vec3_add(outside->space.origin, rst_vec3_scale(ray.origin, 1 / outside->space.scale));
    return ray;
}

static void draw_lines(rst_context *context, const frame_setup *setup, const uint16_t *ends,
                       uint32_t count, rst_color color)
{
    const outside_view *outside = &setup->outside;
    const rst_mesh mesh = {
        .mode = RST_MODE_LINES,
        .vertex_count = FRUSTUM_POINTS,
        .attributes = {[RST_SLOT_POSITION] = {.data = outside->points, .components = 3}},
        .indices16 = ends,
        .index_count = count,
    };
    rst_material material = rst_material_default();
    material.shading = RST_SHADING_UNLIT;
    material.color = color;
    const rst_state state = {.viewport = rect_scaled(outside->viewport, setup->options.supersample),
                             .line_width = 2};
    const rst_surface_desc desc = {
        .mesh = &mesh, .material = &material, .state = &state, .view = &outside->view};
    (void)rst_draw_surface(context, &desc, NULL);
}

rst_status rsti_outside_draw(rst_context *context, rst_pass_desc pass, const frame_setup *setup,
                             rst_error *error)
{
    static const uint16_t box[] = {0, 1, 1, 2, 2, 3, 3, 0, 4, 5, 5, 6,
                                   6, 7, 7, 4, 0, 4, 1, 5, 2, 6, 3, 7};
    static const uint16_t apex[] = {8, 0, 8, 1, 8, 2, 8, 3};
    pass.keep_color = pass.keep_depth = pass.transient = true;
    pass.observer = NULL;
    const rst_status status = rst_pass_begin(context, &pass, error);
    if (status != RST_OK)
        return status;
    draw_lines(context, setup, box, sizeof box / sizeof box[0], (rst_color){1, 0.78F, 0.2F, 1});
    if (setup->outside.has_apex)
        draw_lines(context, setup, apex, sizeof apex / sizeof apex[0],
                   (rst_color){0.55F, 0.5F, 0.38F, 1});
    return rst_pass_end(context, error);
}
