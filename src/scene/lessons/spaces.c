#include "lessons/stages.h"

/* Where the observer stands at each stage: a yaw and a pitch from behind the camera. */
static const double observer_angles[RST_STAGE_PICTURE + 1][2] = {
    [RST_STAGE_OBJECT] = {35, 22},  [RST_STAGE_WORLD] = {62, 22}, [RST_STAGE_EYE] = {62, 22},
    [RST_STAGE_CLIPPED] = {62, 22}, [RST_STAGE_NDC] = {56, 20},   [RST_STAGE_WINDOW] = {28, 14}};

static double mix(double a, double b, double t)
{
    return a * (1 - t) + b * t;
}

static rst_mat4 inverse_of(rst_mat4 m)
{
    rst_mat4 inverse = rst_mat4_identity();
    (void)rst_mat4_inverse(m, &inverse);
    return inverse;
}

static bool is_cut(const stage_subject *subject, const selection *all)
{
    const rst_mat4 m = subject->projection;
    rst_vec3 outwards[EXTENT_DIRECTIONS] = {0};
    double limits[6];
    for (int plane = 0; plane < 6; plane++) {
        const double side = plane % 2 ? 1 : -1;
        const double *row = m.m[plane / 2];
        outwards[plane] =
            rsti_along_axes((rst_vec3){0}, subject->lens->axes,
                            (rst_vec3){side * row[0] - m.m[3][0], side * row[1] - m.m[3][1],
                                       side * row[2] - m.m[3][2]});
        limits[plane] = m.m[3][3] - side * row[3];
    }
    double reach[EXTENT_DIRECTIONS];
    bool cut = false;
    if (rsti_reach(all, subject->lens->eye, outwards, reach))
        for (int plane = 0; plane < 6; plane++)
            cut = cut || reach[plane] > limits[plane];
    return cut;
}

static void describe_focus(const selection *all, stage_subject *subject)
{
    const placement *focus = subject->focus;
    subject->model = subject->from_model = rst_mat4_identity();
    if (!focus)
        return;
    subject->model = focus->object->part_ids
                         ? focus->to_world
                         : rst_mat4_multiply(focus->to_world, inverse_of(focus->part->transform));
    subject->from_model = inverse_of(subject->model);
    subject->object_box = EMPTY_BOUNDS;
    for (const placement *item = all->items; item < all->items + all->count; item++)
        if (item->id == focus->id)
            bounds_take_in_box(&subject->object_box,
                               rst_mat4_multiply(subject->from_model, item->to_world),
                               &item->part->bounds);
}

void rsti_stage_subject(const frame_setup *setup, const placement *focus, stage_subject *subject)
{
    const uint32_t camera = focus ? focus->object->camera : 0;
    const resolved_camera *lens = &setup->viewpoints[camera].camera;
    const rst_rect viewport =
        focus ? rsti_object_viewport(setup, focus->object) : setup->viewpoints[0].viewport;
    *subject = (stage_subject){focus,
                               camera,
                               lens,
                               viewport,
                               .view = rsti_camera_view(lens, WORLD_SPACE),
                               .projection = rsti_camera_projection(lens, viewport, WORLD_SPACE)};
    subject->from_view = inverse_of(subject->view);
    subject->from_projection = inverse_of(subject->projection);
    const selection all = rsti_camera_selection(setup, camera);
    describe_focus(&all, subject);
    subject->cut = setup->options.stage > RST_STAGE_EYE && is_cut(subject, &all);

    resolved_camera level = *lens;
    rsti_orbit_axes(lens->orbit_axes, rsti_camera_describe(lens, viewport).yaw, 0, 0, level.axes);
    subject->level = rsti_camera_view(&level, WORLD_SPACE);

    (void)rsti_extent(&all, lens->eye, lens->axes, &subject->scene_box);
    const double farthest = -subject->scene_box.min.z;
    subject->depth = farthest > larger(lens->near_plane, 0) && 2 * farthest < lens->far_plane
                         ? 1.2 * farthest
                         : lens->far_plane;
    rst_vec3 corners[4];
    rsti_camera_corners(lens, viewport, subject->depth, corners);
    const double size = larger(subject->depth - lens->near_plane,
                               rst_vec3_length(rst_vec3_sub(corners[0], corners[2])) / 2);
    subject->normalize = rst_mat4_multiply(
        rst_mat4_scaling((rst_vec3){2 / size, 2 / size, 2 / size}),
        rst_mat4_translation((rst_vec3){0, 0, (lens->near_plane + subject->depth) / 2}));
}

/* On the way from world to eye space the camera stays where it is in the display, and the axes move
 * from the world's origin to it. */
static void pose_before_projection(const stage_subject *subject, stage_pose *pose)
{
    const double to_go = 1 - stage_progress(pose->stage, RST_STAGE_WORLD);
    const rst_mat4 tilt = rst_mat4_multiply(subject->level, subject->from_view);
    pose->from_eye = rst_mat4_multiply(subject->normalize, rsti_partway(tilt, to_go));
    pose->axes = rst_mat4_multiply(subject->normalize, rsti_partway(subject->level, to_go));
}

/* A mix of two projective maps is one too, so straight edges stay straight all the way. */
static void pose_after_projection(const stage_subject *subject, stage_pose *pose)
{
    const double divided = stage_progress(pose->stage, RST_STAGE_CLIPPED);
    const double stretched = stage_progress(pose->stage, RST_STAGE_NDC);
    const rst_mat4 turn_z = rst_mat4_scaling((rst_vec3){1, 1, -1});
    /* The points with this w move at an even pace: first those in the middle, and last those on the
     * near plane, which would otherwise jump at the end. */
    const double middle = (subject->lens->near_plane + subject->depth) / 2;
    const double paced_w =
        subject->lens->parallel
            ? 1
            : middle * rst_pow(subject->lens->near_plane / middle, divided * divided);
    const rst_mat4 to_cube =
        rsti_mix_matrices(subject->normalize, rst_mat4_multiply(turn_z, subject->projection),
                          1 - divided, divided / paced_w);
    const double half_width =
        mix(1, (double)subject->viewport.width / subject->viewport.height, stretched);
    pose->from_eye = rst_mat4_multiply(rst_mat4_scaling((rst_vec3){half_width, 1, 1}), to_cube);

    const rst_vec3 eye = matrix_column(subject->normalize, 3);
    const rst_vec3 origin =
        rst_vec3_lerp(rst_vec3_scale(eye, 1 - divided), (rst_vec3){-half_width, -1, 1}, stretched);
    pose->axes = rst_mat4_multiply(rst_mat4_translation(origin),
                                   rst_mat4_scaling((rst_vec3){1, 1, 1 - 2 * divided}));
}

/* Its observer has no projection yet. */
static stage_pose pose_at(const stage_subject *subject, const rst_render_options *options,
                          double stage)
{
    stage_pose pose = {stage,
                       rsti_partway(subject->model, stage_progress(stage, RST_STAGE_OBJECT))};
    (stage > RST_STAGE_CLIPPED ? pose_after_projection : pose_before_projection)(subject, &pose);
    const int from = stage < RST_STAGE_WINDOW ? (int)stage : RST_STAGE_WINDOW;
    const double *a = observer_angles[from];
    const double *b = observer_angles[from + 1];
    const double turned = 1 - stage_progress(stage, RST_STAGE_WINDOW);
    pose.observer = rst_mat4_orbit(
        (rst_orbit){.yaw = mix(a[0], b[0], stage - from) + turned * options->outside_yaw,
                    .pitch = mix(a[1], b[1], stage - from) + turned * options->outside_pitch});
    return pose;
}

/* What the observer sees: the middle of the picture, the size of a pixel, and how far to look. */
typedef struct stage_framing {
    double x, y, pixel, reach;
} stage_framing;

/* Widens the box towards another, but by no more than a share of its own size. */
static void lean_towards(model_bounds *box, const model_bounds *other, double share)
{
    const double most = share * larger(box->max.x - box->min.x, box->max.y - box->min.y);
    const model_bounds was = *box;
    bounds_take_in(box, (rst_vec3){larger(was.min.x - most, other->min.x),
                                   larger(was.min.y - most, other->min.y), other->min.z});
    bounds_take_in(box, (rst_vec3){smaller(was.max.x + most, other->max.x),
                                   smaller(was.max.y + most, other->max.y), other->max.z});
}

/* In the observer's eye space. */
static model_bounds what_to_frame(const stage_subject *subject, const stage_pose *pose)
{
    const rst_mat4 from_eye = rst_mat4_multiply(pose->observer, pose->from_eye);
    const rst_mat4 from_world = rst_mat4_multiply(from_eye, subject->view);
    model_bounds box = EMPTY_BOUNDS;
    if (pose->stage >= RST_STAGE_NDC) {
        bounds_take_in_box(&box, rst_mat4_multiply(from_eye, subject->from_projection),
                           &(model_bounds){{-1, -1, -1}, {1, 1, 1}});
        return box;
    }
    if (pose->stage == RST_STAGE_OBJECT && subject->focus) {
        bounds_take_in_box(&box, from_world, &subject->object_box);
        return box;
    }
    rst_vec3 corners[8];
    rsti_camera_corners(subject->lens, subject->viewport, subject->lens->near_plane, corners);
    rsti_camera_corners(subject->lens, subject->viewport, subject->depth, corners + 4);
    for (int i = 0; i < 8; i++)
        bounds_take_in(&box, rst_mat4_transform_point(from_world, corners[i]));
    bounds_take_in(&box, matrix_column(from_eye, 3));
    model_bounds scene = EMPTY_BOUNDS;
    bounds_take_in_box(&scene, from_eye, &subject->scene_box);
    lean_towards(&box, &scene, 0.05);
    return box;
}

/* The camera's target, or the nearest point to it between the planes, in the observer's eye space.
 */
static rst_vec3 point_of_interest(const stage_subject *subject, const stage_pose *pose)
{
    rst_vec3 target = rst_mat4_transform_point(subject->view, subject->lens->target);
    target.z = -smaller(larger(-target.z, subject->lens->near_plane), subject->depth);
    return rst_mat4_transform_point(rst_mat4_multiply(pose->observer, pose->from_eye), target);
}

static stage_framing frame_stage(const stage_subject *subject, const rst_render_options *options,
                                 int stage, rst_rect room)
{
    const stage_pose pose = pose_at(subject, options, stage);
    const model_bounds box = what_to_frame(subject, &pose);
    double fill = 0.85;
    if (stage == RST_STAGE_PICTURE) {
        room = subject->viewport;
        room.y = options->height - room.y - room.height;
        fill = 1;
    }
    double pixel =
        larger((box.max.x - box.min.x) / room.width, (box.max.y - box.min.y) / room.height) / fill;
    pixel = pixel > 0 ? pixel : 2.0 / room.height;
    /* A zoom closes in on the scene, which may be far from the middle of the frustum. */
    const double zoom =
        options->stage_zoom > 0 && stage != RST_STAGE_PICTURE ? options->stage_zoom : 1;
    rst_vec3 middle = rst_vec3_lerp(box.min, box.max, 0.5);
    if (zoom > 1 && stage != RST_STAGE_OBJECT)
        middle = rst_vec3_lerp(point_of_interest(subject, &pose), middle, 1 / zoom);
    pixel /= zoom;
    return (stage_framing){
        .x = middle.x - pixel * (room.x + (room.width - options->width) / 2.0),
        .y = middle.y + pixel * (room.y + (room.height - options->height) / 2.0),
        .pixel = pixel,
        .reach = 2 * larger(larger(box.max.z, -box.min.z), 1),
    };
}

stage_pose rsti_stage_pose(const stage_subject *subject, const rst_render_options *options,
                           rst_rect room)
{
    const int from = (int)options->stage;
    const double t = options->stage - from;
    const stage_framing a = frame_stage(subject, options, from, room);
    const stage_framing b = t > 0 ? frame_stage(subject, options, from + 1, room) : a;
    const double x = mix(a.x, b.x, t);
    const double y = mix(a.y, b.y, t);
    const double half_width = mix(a.pixel, b.pixel, t) * options->width / 2;
    const double half_height = mix(a.pixel, b.pixel, t) * options->height / 2;
    const double reach = larger(a.reach, b.reach);
    stage_pose pose = pose_at(subject, options, options->stage);
    pose.observer =
        rst_mat4_multiply(rst_mat4_ortho(x - half_width, x + half_width, y - half_height,
                                         y + half_height, -reach, reach),
                          pose.observer);
    return pose;
}
