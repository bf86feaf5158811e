#include "program.h"

static const char text[] =
    "{\"size\": [40, 30], \"time\": 2, \"background\": [0, 0, 1], \"ambient\": [0.2, 0.2, 0.2],"
    " \"camera\": {\"eye\": [0, 0, 5], \"fovy\": 90, \"near\": 1, \"far\": 9},"
    " \"objects\": [{\"name\": \"box\", \"shape\": \"cube\", \"transform\": [{\"translate\": [0, "
    "0, 1]}],"
    " \"material\": {\"color\": [1, 0, 0], \"texture\": {\"file\": \"missing.png\"}}}]}";

static rst_renderer *renderer;

static void count_warning(const char *message, void *user)
{
    *(int *)user += strstr(message, "missing.png") != NULL;
}

static void note_tag(const rst_trace_event *event, void *user)
{
    *(uint32_t *)user = event->tag;
}

static rst_frame frame_with(rst_render_options options)
{
    rst_frame frame;
    OK(rst_renderer_draw(renderer, &options, &frame, &failure));
    return frame;
}

static uint32_t middle_with(rst_render_options options)
{
    return color_in(frame_with(options).color, 19, 14);
}

static int covered_with(rst_render_options options)
{
    const rst_image image = frame_with(options).color;
    int count = 0;
    for (int i = 0; i < image.width * image.height; i++)
        count += color_in(image, i % image.width, i / image.width) != 0x0000ffff;
    return count;
}

static rst_frame_camera camera_with(rst_camera_options camera)
{
    return frame_with((rst_render_options){.camera = camera}).camera;
}

static void use_info(const rst_scene_info *info)
{
    CHECK(strcmp(info->format, "scene") == 0 && info->width == 40 && info->height == 30);
    CHECK(info->samples == 1 && info->vertices == 24 && info->triangles == 12);
    CHECK(info->lines == 0 && info->points == 0 && info->cameras == 0 && !info->empty);
    CHECK(info->objects == 1 && strcmp(info->names[0], "box") == 0);
    CHECK(near_xyz(info->min, -1, -1, 0) && near_xyz(info->max, 1, 1, 2));
    CHECK(!info->shadows && !info->animated && info->time == 2 && info->duration == 0);
    CHECK(info->file_count > 0 && strstr(info->files[info->file_count - 1], "missing.png"));
}

static void use_options(void)
{
    uint32_t tag = 0;
    const rst_trace trace = {.x = 19, .y = 14, .report = note_tag, .user = &tag};
    rst_frame frame = frame_with((rst_render_options){.depth = true,
                                                      .ids = true,
                                                      .trace = &trace,
                                                      .show = RST_SHOW_COLOR,
                                                      .shadows = RST_SWITCH_DEFAULT});
    CHECK(frame.opaque && color_in(frame.color, 19, 14) == 0x330000ff &&
          frame.stats.primitives == 12);
    CHECK(near(float_in(frame.depth, 19, 14), 3) && integer_in(frame.ids, 19, 14) == 1 && tag == 1);
    frame = frame_with((rst_render_options){.width = 20,
                                            .height = 10,
                                            .samples = 4,
                                            .has_background = true,
                                            .background = {0, 0, 0, 0},
                                            .has_time = true,
                                            .time = 1,
                                            .shadows = RST_SWITCH_OFF});
    CHECK(frame.color.width == 20 && frame.color.height == 10 && !frame.opaque);
    frame =
        frame_with((rst_render_options){.has_cull = true, .cull = RST_CULL_FRONT, .depth = true});
    CHECK(near(float_in(frame.depth, 19, 14), 5));
    CHECK(middle_with((rst_render_options){.has_shading = true, .shading = RST_SHADING_UNLIT}) ==
          0xff0000ff);
    CHECK(middle_with((rst_render_options){.shadows = RST_SWITCH_ON}) == 0x330000ff);
    CHECK(middle_with((rst_render_options){.show = RST_SHOW_DEPTH}) != 0x330000ff);
    CHECK(middle_with((rst_render_options){.show = RST_SHOW_OVERDRAW}) != 0x330000ff);
    CHECK(covered_with((rst_render_options){.wireframe = false}) == 100);
    CHECK(covered_with((rst_render_options){.wireframe = true, .width = 400, .height = 300}) <
          5000);
    CHECK(frame_with((rst_render_options){.edges = true}).color.pixels);
    CHECK(frame_with((rst_render_options){.outside = true, .outside_yaw = 9, .outside_pitch = 9})
              .color.pixels);
    frame = frame_with((rst_render_options){.turntable = 2, .turntable_frame = 1});
    CHECK(near_xyz(frame.camera.eye, 0, 0, -5));
}

static void use_cameras(void)
{
    rst_frame_camera c =
        camera_with((rst_camera_options){.has_eye = true,
                                         .eye = {6, 0, 1},
                                         .has_target = true,
                                         .target = {0, 0, 1},
                                         .has_up = true,
                                         .up = {0, 1, 0},
                                         .fovy = 60,
                                         .has_near = true,
                                         .near_plane = 2,
                                         .has_far = true,
                                         .far_plane = 20,
                                         .projection = RST_PROJECTION_PERSPECTIVE});
    CHECK(near_xyz(c.eye, 6, 0, 1) && near_xyz(c.target, 0, 0, 1) && near_xyz(c.up, 0, 1, 0));
    CHECK(near(c.yaw, 90) && near(c.pitch, 0) && near(c.roll, 0) && near(c.distance, 6));
    CHECK(near(c.fovy, 60) && near(c.near_plane, 2) && near(c.far_plane, 20) && !c.parallel);
    CHECK(near(c.view.m[2][3], -6) && c.projection.m[3][2] == -1);
    c = camera_with((rst_camera_options){.which = RST_CAMERA_FIT,
                                         .has_orbit = true,
                                         .yaw = 10,
                                         .pitch = 20,
                                         .roll = 30,
                                         .distance = 7,
                                         .projection = RST_PROJECTION_DEFAULT});
    CHECK(near(c.yaw, 10) && near(c.pitch, 20) && near(c.roll, 30) && near(c.distance, 7));

    static const rst_projection parallel[] = {RST_PROJECTION_ORTHO, RST_PROJECTION_ISOMETRIC,
                                              RST_PROJECTION_DIMETRIC, RST_PROJECTION_CAVALIER,
                                              RST_PROJECTION_CABINET};
    for (int i = 0; i < COUNT(parallel); i++)
        CHECK(camera_with((rst_camera_options){.projection = parallel[i]}).parallel);

    rst_point_path path;
    OK(rst_renderer_trace_point(renderer, NULL, 1, (rst_vec3){0, 1, 1}, &path, &failure));
    CHECK(path.model.m[2][3] == 1 && near(path.view.m[2][3], -5) &&
          near(path.projection.m[1][1], 1));
    CHECK(near_xyz(path.object, 0, 1, 1) && near_xyz(path.world, 0, 1, 2) &&
          near_xyz(path.eye, 0, 1, -3));
    CHECK(near(path.clip.w, 3) && path.viewport.width == 40 && near(path.traced.window.y, 20));
}

void use_scenes(void)
{
    int warnings = 0;
    rst_scene *scene = NULL;
    rst_scene_desc desc = {
        .path = "box.json", .data = text, .size = 20, .warn = count_warning, .user = &warnings};
    CHECK(rst_scene_load(&desc, &scene, &failure) == RST_ERROR_FORMAT);
    desc.size = strlen(text);
    OK(rst_scene_load(&desc, &scene, &failure));
    CHECK(warnings == 1);
    use_info(rst_scene_describe(scene));
    OK(rst_renderer_create(context, scene, &renderer, &failure));
    use_options();
    use_cameras();
    rst_renderer_destroy(renderer);
    rst_scene_destroy(scene);
}
