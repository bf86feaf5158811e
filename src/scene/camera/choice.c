#include "camera/choice.h"

#include "platform/assert.h"
#include "platform/error.h"

#include <rastrum/camera.h>

#include <math.h>
#include <string.h>

static const double portrait_fovy = 30;

/* The most that far / near may be for a model's own planes to be used as they are. A larger ratio
 * leaves too little of the depth buffer's precision for the model. */
static const double usable_depth_ratio = 1e4;

bool rsti_camera_is_parallel(const scene_camera *camera)
{
    const rst_projection projection = camera->given.projection;
    return lens_has_size(camera->lens) || projection == RST_PROJECTION_ORTHO ||
           projection_has_direction(projection);
}

static double distance_between(rst_vec3 a, rst_vec3 b)
{
    return rst_vec3_length(rst_vec3_sub(a, b));
}

const char *rsti_camera_fault(const scene_camera *camera)
{
    const rst_camera_options *c = &camera->given;
    const double sizes =
        rst_vec3_length(c->eye) + rst_vec3_length(c->target) + rst_vec3_length(c->up) + c->distance;
    if (!isfinite(sizes + c->yaw + c->pitch + c->roll + c->near_plane + c->far_plane))
        return "a number is not finite";
    if (c->has_eye && c->has_orbit)
        return "it has both an eye and an orbit";
    if (c->has_eye && c->has_target && distance_between(c->eye, c->target) == 0)
        return "the eye is on the target";
    if (c->has_up && rst_vec3_length(c->up) == 0)
        return "up has no length";
    if (c->distance < 0)
        return "the distance must be above 0";
    if (!(c->fovy >= 0 && c->fovy < 180))
        return "fovy must be above 0 and below 180";
    if ((unsigned)c->projection > RST_PROJECTION_CABINET)
        return "there is no such projection";
    if (c->has_near && c->has_far && c->near_plane == c->far_plane)
        return "near and far are equal";
    if (!rsti_camera_is_parallel(camera) &&
        ((c->has_near && c->near_plane <= 0) || (c->has_far && c->far_plane <= 0)))
        return "with perspective, near and far must be above 0";
    return NULL;
}

const char *rsti_camera_matrix_fault(const rst_mat4 *matrix)
{
    const double(*m)[4] = matrix->m;
    if (m[3][0] != 0 || m[3][1] != 0 || m[3][2] != 0 || m[3][3] != 1)
        return "the matrix's last row is not 0, 0, 0, 1; it may be transposed";
    rst_vec3 axes[3];
    for (int k = 0; k < 3; k++)
        axes[k] = rst_vec3_normalize((rst_vec3){m[0][k], m[1][k], m[2][k]});
    const double volume = rst_vec3_dot(rst_vec3_cross(axes[0], axes[1]), axes[2]);
    if (volume > 0.999 && isfinite(m[0][3] + m[1][3] + m[2][3]))
        return NULL;
    return volume < 0 ? "the matrix mirrors" : "the matrix is not a rotation and a translation";
}

static const char *flags_fault(const rst_camera_options *flags)
{
    const rst_intrinsics k = flags->intrinsics;
    if (flags->has_intrinsics && !(k.fx > 0 && k.fy > 0 && isfinite(k.fx + k.fy + k.cx + k.cy)))
        return "the intrinsics must be finite, with focal lengths above 0";
    const double *sides = flags->extents;
    if (flags->has_extents && !(sides[0] != sides[1] && sides[2] != sides[3] &&
                                isfinite(sides[0] + sides[1] + sides[2] + sides[3])))
        return "the extents must be finite, with some width and height";
    if (flags->has_extents && (flags->projection == RST_PROJECTION_PERSPECTIVE ||
                               flags->has_intrinsics || flags->fovy != 0))
        return "extents are for a parallel projection, without intrinsics or a fovy";
    return flags->has_matrix ? rsti_camera_matrix_fault(&flags->matrix) : NULL;
}

static bool moves_camera(const rst_render_options *options)
{
    return places_camera(&options->camera) || options->turntable > 0;
}

bool rsti_uses_model_camera(const rst_scene *scene, const rst_render_options *options)
{
    return scene->info.cameras > 0 && options->camera.which >= 0 &&
           (!moves_camera(options) || options->camera.distance != 0);
}

/* Shows all that the model's camera does, and more on one axis if the aspects differ. */
static void take_model_lens(const model_camera *source, double aspect, scene_camera *camera)
{
    if (source->orthographic) {
        const double for_width = fabs(source->half_width) / aspect;
        const double top = fabs(source->half_height);
        const double half_height = for_width > top ? for_width : top;
        *camera = (scene_camera){
            .lens = LENS_BOX,
            .lens_values = {-half_height * aspect, half_height * aspect, -half_height, half_height},
        };
    } else if (source->aspect > aspect) {
        const double focal_length = rst_focal_length_from_fov(source->fovy, 1);
        camera->given.fovy = rst_fov_from_focal_length(focal_length, source->aspect / aspect);
    } else {
        camera->given.fovy = source->fovy;
    }
}

/* A matrix gives a direction and no target: take the point nearest the scene's middle. */
static void place_by_matrix(const rst_scene *scene, const rst_mat4 *matrix,
                            rst_camera_options *given)
{
    const rst_scene_info *info = &scene->info;
    given->eye = rst_mat4_transform_point(*matrix, (rst_vec3){0});
    const rst_vec3 forward =
        rst_vec3_normalize(rst_mat4_transform_direction(*matrix, (rst_vec3){0, 0, -1}));
    const double ahead =
        rst_vec3_dot(rst_vec3_sub(rst_vec3_lerp(info->min, info->max, 0.5), given->eye), forward);
    const double least = distance_between(info->min, info->max) / 4;
    const double distance = ahead > least ? ahead : least;
    given->target = rst_vec3_add(given->eye, rst_vec3_scale(forward, distance > 0 ? distance : 1));
    given->up = rst_mat4_transform_direction(*matrix, (rst_vec3){0, 1, 0});
    given->has_eye = given->has_target = given->has_up = true;
    given->has_orbit = false;
    given->distance = 0;
}

static scene_camera from_model(const rst_scene *scene, const model_camera *source,
                               const rst_render_options *options, double aspect)
{
    scene_camera camera = {0};
    take_model_lens(source, aspect, &camera);
    rst_camera_options *given = &camera.given;
    place_by_matrix(scene, &source->transform, given);
    camera.loose_planes =
        !source->orthographic &&
        !(source->far_plane > 0 && source->far_plane <= usable_depth_ratio * source->near_plane);
    given->has_up = !moves_camera(options);
    given->has_near = given->has_up && (source->orthographic || source->near_plane > 0);
    given->has_far = given->has_up && source->far_plane > 0;
    given->near_plane = source->near_plane;
    given->far_plane = source->far_plane;
    /* One that sees nothing, on a node scaled to zero say, is no reason to refuse the model. */
    return rsti_camera_fault(&camera) ? (scene_camera){0} : camera;
}

static void override_lens(scene_camera *camera, const rst_camera_options *flags)
{
    rst_camera_options *given = &camera->given;
    const bool was_parallel = rsti_camera_is_parallel(camera);
    if (flags->fovy != 0) {
        camera->lens = LENS_FOVY;
        given->fovy = flags->fovy;
    }
    if (flags->has_intrinsics) {
        const rst_intrinsics k = flags->intrinsics;
        camera->lens = LENS_INTRINSICS;
        memcpy(camera->lens_values, (double[]){k.fx, k.fy, k.cx, k.cy}, sizeof camera->lens_values);
        given->projection = RST_PROJECTION_DEFAULT;
    }
    camera->loose_planes = camera->loose_planes && !flags->has_near && !flags->has_far;
    if (flags->projection != RST_PROJECTION_DEFAULT)
        given->projection = flags->projection;
    if (flags->projection == RST_PROJECTION_PERSPECTIVE && lens_has_size(camera->lens))
        camera->lens = LENS_FOVY;
    if (was_parallel && !rsti_camera_is_parallel(camera))
        given->has_near = given->has_far = false;
    if (flags->has_near) {
        given->has_near = true;
        given->near_plane = flags->near_plane;
    }
    if (flags->has_far) {
        given->has_far = true;
        given->far_plane = flags->far_plane;
    }
}

static void override_place(scene_camera *camera, const rst_camera_options *flags)
{
    rst_camera_options *given = &camera->given;
    const double own_distance =
        given->has_eye ? distance_between(given->eye, given->target) : given->distance;
    if (flags->has_eye || flags->has_orbit || projection_has_direction(flags->projection)) {
        given->has_eye = flags->has_eye;
        given->has_orbit = flags->has_orbit;
        given->eye = flags->eye;
        given->yaw = flags->yaw;
        given->pitch = flags->pitch;
        given->roll = flags->roll;
        given->distance = flags->has_eye ? 0 : own_distance;
    }
    if (flags->distance != 0) {
        given->distance = flags->distance;
        for (int i = 0; camera->lens == LENS_BOX && own_distance > 0 && i < 4; i++)
            camera->lens_values[i] *= flags->distance / own_distance;
    }
    if (flags->has_target) {
        given->has_target = true;
        given->target = flags->target;
    }
    if (flags->has_up) {
        given->has_up = true;
        given->up = flags->up;
    }
}

static void choose_direction(rst_camera_options *given)
{
    given->has_orbit = true;
    given->yaw = given->pitch = given->roll = 0;
    if (given->projection == RST_PROJECTION_ISOMETRIC) {
        given->yaw = 45;
        given->pitch = ISOMETRIC_PITCH;
    } else if (given->projection == RST_PROJECTION_DIMETRIC) {
        const rst_mat4 view = rst_mat4_dimetric(0.5);
        given->yaw = rst_atan2(view.m[2][0], view.m[2][2]);
        given->pitch = 90 - rst_acos(view.m[2][1]);
    } else if (!projection_is_oblique(given->projection)) {
        given->yaw = 30;
        given->pitch = 25;
    }
}

rst_axis rsti_up_axis(const rst_scene *scene, const rst_render_options *options)
{
    if (options->up_axis != RST_AXIS_DEFAULT)
        return options->up_axis;
    return scene->bare && scene->bare->z_up   ? RST_AXIS_Z
           : scene->bare && scene->bare->x_up ? RST_AXIS_X
                                              : RST_AXIS_Y;
}

rst_vec3 rsti_usual_up(const rst_scene *scene, const rst_render_options *options)
{
    const rst_axis axis = rsti_up_axis(scene, options);
    return (rst_vec3){axis == RST_AXIS_X, axis == RST_AXIS_Y, axis == RST_AXIS_Z};
}

rst_vec3 rsti_camera_orbit_up(const rst_scene *scene, const scene_camera *camera,
                              const rst_render_options *options)
{
    return scene->bare && !options->camera.has_up ? rsti_usual_up(scene, options)
                                                  : camera->given.up;
}

/* The options' scale is for every parallel camera that does not say what it shows. It also makes
 * the scene's own camera such a one, unless the options ask for another lens. */
static void share_scale(scene_camera *camera, bool is_main, const rst_render_options *options)
{
    const rst_camera_options *flags = &options->camera;
    const bool overruled = flags->projection == RST_PROJECTION_PERSPECTIVE ||
                           flags->has_intrinsics || flags->has_extents;
    if (options->scale != 0 &&
        (is_main ? !overruled : camera->lens == LENS_FOVY && rsti_camera_is_parallel(camera))) {
        camera->lens = LENS_SCALE;
        camera->lens_values[0] = options->scale;
    }
}

static scene_camera main_camera(const rst_scene *scene, const rst_render_options *options,
                                double aspect)
{
    const int which = options->camera.which;
    scene_camera camera = {0};
    if (rsti_uses_model_camera(scene, options))
        camera = from_model(scene, &scene->bare->cameras[which ? which - 1 : 0], options, aspect);
    else if (which >= 0 && scene->info.cameras == 0)
        camera = scene->cameras[0];
    /* A narrow field of view distorts a framed model less. But whoever places the eye has chosen
     * its distance for the usual 45 degrees. */
    if (scene->bare && camera.given.fovy == 0 && !options->camera.has_eye &&
        !options->camera.has_matrix)
        camera.given.fovy = portrait_fovy;
    override_lens(&camera, &options->camera);
    override_place(&camera, &options->camera);
    if (options->camera.has_matrix)
        place_by_matrix(scene, &options->camera.matrix, &camera.given);
    if (options->camera.has_extents) {
        camera.lens = LENS_BOX;
        memcpy(camera.lens_values, options->camera.extents, sizeof camera.lens_values);
    }
    share_scale(&camera, true, options);
    /* In a scene file, an eye looks at the origin unless told otherwise. */
    if (!scene->bare && camera.given.has_eye)
        camera.given.has_target = true;
    return camera;
}

rst_status rsti_camera_choose(const rst_scene *scene, size_t index,
                              const rst_render_options *options, double aspect,
                              scene_camera *camera, rst_error *error)
{
    const int which = options->camera.which;
    if (which < RST_CAMERA_BULK || which > scene->info.cameras)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "there is no camera %d: the model has %d",
                         which, scene->info.cameras);
    RSTI_ASSERT(index < scene->camera_count);
    const scene_camera *own = &scene->cameras[index];
    *camera = index == 0 || own->follows ? main_camera(scene, options, aspect) : *own;
    if (own->follows)
        override_lens(camera, &own->given);
    else if (index != 0)
        share_scale(camera, false, options);
    const char *fault = flags_fault(&options->camera);
    fault = fault ? fault : rsti_camera_fault(camera);
    if (fault)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "camera: %s", fault);

    if (!camera->given.has_up)
        camera->given.up = rsti_usual_up(scene, options);
    if (!camera->given.has_eye && !camera->given.has_orbit)
        choose_direction(&camera->given);
    return RST_OK;
}

static bool some_object_follows_options(const rst_scene *scene, bool in_projection)
{
    for (size_t i = 0; i < scene->objects.count; i++) {
        const scene_object *object = &scene_objects(scene)[i];
        const scene_camera *own = &scene->cameras[object->camera];
        const bool overrules = in_projection && own->given.projection != RST_PROJECTION_DEFAULT;
        if (object->model && (object->camera == 0 || (own->follows && !overrules)))
            return true;
    }
    return false;
}

bool rsti_options_move_camera(const rst_scene *scene)
{
    return scene->camera_count == 1 || some_object_follows_options(scene, false);
}

bool rsti_options_choose_projection(const rst_scene *scene)
{
    return scene->camera_count == 1 || some_object_follows_options(scene, true);
}
