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
static double interesting_depth(const frame_setup *setup)
{
    const resolved_camera *camera = &setup->viewpoints[0].camera;
    const selection all = rsti_camera_selection(setup, 0);
    model_bounds box;
    rsti_extent(&all, camera->eye, camera->axes, &box);
    const double farthest = -box.min.z;
    return farthest > camera->near_plane && 2 * farthest < camera->far_plane ? farthest
                                                                             : camera->far_plane;
}

/* In the local space of the frame's first viewpoint. */
static resolved_camera frame_observer(const frame_setup *setup)
{
    const viewpoint *point = &setup->viewpoints[0];
    float points[FRUSTUM_POINTS][3];
    place_points(point, interesting_depth(setup), points);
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
        .viewport = point->viewport,
    });
}

void rsti_outside_prepare(const frame_setup *setup, outside_view *outside)
{
    const viewpoint *point = &setup->viewpoints[0];
    resolved_camera observer = frame_observer(setup);
    /* The frustum's edges may run on beyond what was framed, and must not be clipped. */
    observer.near_plane /= 4;
    observer.far_plane *= 1000;
    *outside = (outside_view){
        .view = {.view = rsti_camera_view(&observer, WORLD_SPACE),
                 .projection = rsti_camera_projection(&observer, point->viewport, WORLD_SPACE)},
        .viewport = rect_scaled(point->viewport, setup->options.supersample),
        .has_apex = !point->camera.parallel,
    };
    place_points(point, point->camera.far_plane, outside->points);

    rst_mat4 from_clip = rst_mat4_identity();
    rst_mat4_inverse(rst_mat4_multiply(point->view.projection, point->view.view), &from_clip);
    outside->observer = rst_mat4_multiply(
        rst_mat4_multiply(outside->view.projection, outside->view.view), from_clip);
}

static void draw_lines(rst_context *context, const outside_view *outside, const uint16_t *ends,
                       uint32_t count, rst_color color)
{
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
    const rst_state state = {.viewport = outside->viewport, .line_width = 2};
    const rst_surface_desc desc = {
        .mesh = &mesh, .material = &material, .state = &state, .view = &outside->view};
    (void)rst_draw_surface(context, &desc, NULL);
}

rst_status rsti_outside_draw(rst_context *context, rst_pass_desc pass, const outside_view *outside,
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
    draw_lines(context, outside, box, sizeof box / sizeof box[0], (rst_color){1, 0.78F, 0.2F, 1});
    if (outside->has_apex)
        draw_lines(context, outside, apex, sizeof apex / sizeof apex[0],
                   (rst_color){0.55F, 0.5F, 0.38F, 1});
    return rst_pass_end(context, error);
}
