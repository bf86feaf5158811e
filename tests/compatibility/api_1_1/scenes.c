#include "program.h"

enum { WIDE = 32, MIDDLE = WIDE / 2 };

static rst_scene *scene;
static rst_renderer *renderer;
static rst_frame frame;

/* Makes an empty scene, or loads one. */
static void open_scene(const rst_scene_desc *desc)
{
    OK(desc ? rst_scene_load(desc, &scene, &failure) : rst_scene_create(&scene, &failure));
    OK(rst_renderer_create(context, scene, &renderer, &failure));
}

static void close_scene(void)
{
    rst_renderer_destroy(renderer);
    rst_scene_destroy(scene);
}

/* From z = 4, where 8 pixels are one unit at z = 0. */
static rst_render_options front(void)
{
    return (rst_render_options){.width = WIDE,
                                .height = WIDE,
                                .ids = true,
                                .camera = {.has_intrinsics = true,
                                           .intrinsics = {WIDE, WIDE, MIDDLE, MIDDLE},
                                           .has_matrix = true,
                                           .matrix = rst_mat4_translation((rst_vec3){0, 0, 4})}};
}

/* Gives the middle pixel. */
static uint32_t draw(const rst_render_options *options)
{
    OK(rst_renderer_draw(renderer, options, &frame, &failure));
    CHECK(frame.color.width == options->width && frame.color.height == options->height);
    return color_in(frame.color, options->width / 2, options->height / 2);
}

/* Gives a hash of the colours, to tell whether an option did anything. */
static uint32_t hash(const rst_render_options *options)
{
    uint32_t sum = 0;
    draw(options);
    for (int y = 0; y < options->height; y++)
        for (int x = 0; x < options->width; x++)
            sum = (uint32_t)((sum * 31ULL + color_in(frame.color, x, y)) % 4294967291U);
    return sum;
}

static uint32_t add_shape(rst_shape shape, rst_object_desc desc)
{
    uint32_t object;
    OK(rst_model_from_shape(shape, 8, &desc.model, &failure));
    OK(rst_scene_add(scene, &desc, &object, &failure));
    rst_model_destroy(desc.model);
    return object;
}

static void use_objects(void)
{
    open_scene(NULL);
    uint32_t group, object;
    OK(rst_scene_add(scene, &(rst_object_desc){0}, &group, &failure));
    rst_object_desc desc = {.model = load_arm(NULL),
                            .name = "arm",
                            .parent = group,
                            .animated = true,
                            .animation = "lift",
                            .part_ids = true};
    OK(rst_scene_add(scene, &desc, &object, &failure));
    rst_model_destroy(desc.model);
    rst_object_info about = rst_scene_object(scene, object);
    CHECK(group == 1 && object == 2 && about.model && about.first_id == 1 && about.id_count == 2);
    CHECK(!rst_scene_object(scene, group).model && rst_scene_object(scene, 9).id_count == 0);
    const rst_scene_info *info = rst_scene_describe(scene);
    CHECK(info->clip_count == 1 && strcmp(info->clips[0].name, "lift") == 0);
    CHECK(info->variant_count == 1 && strcmp(info->variants[0], "blue") == 0);
    CHECK(!info->has_intrinsics);

    rst_render_options options = front();
    options.normals = true;
    CHECK(draw(&options) == 0xff0000ff);
    const float *normal = frame.normals + 3 * (MIDDLE * WIDE + MIDDLE);
    CHECK(near(normal[0], 0) && near(normal[2], 1) && frame.normals[2] == 0);
    CHECK(integer_in(frame.ids, MIDDLE, 23) == 1 && integer_in(frame.ids, MIDDLE, 24) == 0);
    rst_material cyan = unlit(0, 1, 1, 1);
    OK(rst_scene_set_material(scene, object, &cyan, &failure));
    CHECK(draw(&options) == 0x00ffffff);
    OK(rst_scene_set_material(scene, object, NULL, &failure));
    rst_mat4 left = rst_mat4_translation((rst_vec3){-3, 0, 0});
    OK(rst_scene_set_transform(scene, group, &left, &failure));
    CHECK(near_color(draw(&options), 0x008000ff));
    options.has_time = true;
    options.time = 2;
    CHECK(draw(&options) == 0x000000ff);
    options.animation = "none";
    CHECK(near_color(draw(&options), 0x008000ff));
    close_scene();
}

/* A cube out of view is between the light and the middle of another's front. */
static uint32_t under_caster(rst_switch cast_shadow, bool shadow)
{
    open_scene(NULL);
    add_shape(RST_SHAPE_CUBE, (rst_object_desc){0});
    rst_mat4 aside = rst_mat4_translation((rst_vec3){4, 0, 4});
    rst_state state = {.cull = RST_CULL_BACK};
    add_shape(RST_SHAPE_CUBE,
              (rst_object_desc){.transform = &aside, .state = &state, .cast_shadow = cast_shadow});
    rst_light light = {.color = {1, 0, 0}, .direction = {-4, 0, -3}};
    rst_lighting lighting = {
        .ambient = {0, 0.2F, 0}, .lights = &light, .light_count = 1, .shadows = &shadow};
    OK(rst_scene_set_lighting(scene, &lighting, &failure));
    rst_render_options options = front();
    uint32_t color = draw(&options);
    close_scene();
    return color;
}

static void use_environments(void)
{
    static const char hdr[] = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n"
                              "\x80\x20\x20\x80\x80\x20\x20\x80";
    const float green[] = {0, 0.5F, 0, 0, 0.5F, 0};
    rst_environment *made, *loaded;
    OK(rst_environment_create(&(rst_panorama){.width = 2, .height = 1, .rgb = green}, context,
                              &made, &failure));
    OK(rst_environment_load(&(rst_load_desc){.data = hdr, .size = sizeof hdr - 1}, &loaded,
                            &failure));
    rst_environment_info info = rst_environment_describe(NULL);
    CHECK(!info.light && !info.sky && info.brightness == 1);
    info = rst_environment_describe(made);
    rst_view view = front_view();
    view.environment = info.brightness;
    view.environment_map = info.light;
    view.tone_map = RST_TONE_MAP_NONE;
    begin();
    OK(rst_draw_skybox(context, info.sky, &view, NULL, &failure));
    CHECK(near_color(end(), 0x00bc00ff) && info.light);

    open_scene(NULL);
    rst_material mirror = rst_material_default();
    mirror.shading = RST_SHADING_PBR;
    mirror.metallic = 1;
    mirror.roughness = 0;
    add_shape(RST_SHAPE_CUBE, (rst_object_desc){.material = &mirror});
    rst_render_options options = front();
    OK(rst_scene_set_lighting(scene, &(rst_lighting){.environment = 0}, &failure));
    CHECK(draw(&options) == 0x000000ff);
    OK(rst_scene_set_lighting(scene, &(rst_lighting){.environment = 1}, &failure));
    CHECK(draw(&options) != 0x000000ff);
    OK(rst_scene_set_lighting(scene, NULL, &failure));
    options.environment = loaded;
    options.has_tone_map = true;
    options.tone_map = RST_TONE_MAP_NONE;
    CHECK(near_color(draw(&options), 0xbc6363ff) && color_in(frame.color, 0, 0) == 0x000000ff);
    options.exposure = 2;
    options.skybox = RST_SWITCH_ON;
    CHECK(near_color(draw(&options), 0xff8989ff));
    CHECK(near_color(color_in(frame.color, 0, 0), 0xff8989ff));
    close_scene();
    rst_environment_destroy(made);
    rst_environment_destroy(loaded);
    rst_environment_destroy(NULL);
}

static void open_text(const char *text, rst_scene_desc desc)
{
    desc.data = text;
    desc.size = strlen(text);
    open_scene(&desc);
}

static void use_loading(void)
{
    const char *ground = "{\"size\": [32, 32], \"objects\": [{\"shape\": \"plane\", \"material\": "
                         "{\"texture\": {\"checker\": 8, \"size\": 64}}}], "
                         "\"camera\": {\"eye\": [0.3, 0.3, 2], \"intrinsics\": [30, 30, 16, 16]}}";
    const rst_texture_filter filters[] = {RST_TEXTURE_FILTER_NEAREST, RST_TEXTURE_FILTER_LINEAR,
                                          RST_TEXTURE_FILTER_ANISOTROPIC,
                                          RST_TEXTURE_FILTER_TRILINEAR, RST_TEXTURE_FILTER_DEFAULT};
    uint32_t last = 0;
    for (int i = 0; i < COUNT(filters); i++) {
        open_text(ground, (rst_scene_desc){.filter = filters[i], .part_ids = true});
        CHECK(rst_scene_describe(scene)->has_intrinsics);
        uint32_t next = hash(&(rst_render_options){.width = WIDE, .height = WIDE});
        CHECK((next == last) == (filters[i] == RST_TEXTURE_FILTER_DEFAULT));
        last = next;
        close_scene();
    }
}

static void use_points(void)
{
    float points[400][3] = {{1000, 0, 0}};
    for (int i = 1; i < COUNT(points); i++) {
        int column = i % 20, row = i / 20;
        points[i][0] = (float)column / 20;
        points[i][1] = (float)row / 20;
    }
    rst_mesh mesh = {.mode = RST_MODE_POINTS,
                     .vertex_count = COUNT(points),
                     .attributes = {{.data = points, .components = 3}}};
    rst_object_desc desc = {0};
    OK(rst_model_from_mesh(&(rst_mesh_desc){.mesh = &mesh}, &desc.model, &failure));
    open_scene(NULL);
    OK(rst_scene_add(scene, &desc, NULL, &failure));
    rst_model_destroy(desc.model);
    rst_render_options options = front();
    options.point_size = 1;
    draw(&options);
    CHECK(integer_in(frame.ids, MIDDLE - 3, MIDDLE) == 0);
    options.point_size = 9;
    draw(&options);
    CHECK(integer_in(frame.ids, MIDDLE - 3, MIDDLE) == 1);
    options.camera = (rst_camera_options){.which = RST_CAMERA_FIT};
    draw(&options);
    CHECK(frame.camera.target.x > 100);
    options.camera.which = RST_CAMERA_BULK;
    draw(&options);
    CHECK(fabs(frame.camera.target.x) < 2);
    close_scene();
}

static void use_effects(void)
{
    const rst_render_options plain = {
        .width = WIDE, .height = WIDE, .has_background = true, .background = {1, 1, 1, 1}};
    rst_render_options changed[] = {plain, plain, plain, plain};
    changed[0].occlusion = changed[1].ground = RST_SWITCH_ON;
    changed[2].supersample = 2;
    changed[3].draft = RST_MAX_DRAFT;
    for (int i = 0; i < COUNT(changed); i++)
        CHECK(hash(&changed[i]) != hash(&plain));
    changed[2].supersample = RST_MAX_SUPERSAMPLE + 1;
    CHECK(rst_renderer_draw(renderer, &changed[2], &frame, &failure) != RST_OK);
}

static void use_lessons(void)
{
    const rst_render_options plain = {.width = 160, .height = 120};
    rst_render_options options = plain;
    const rst_stage stages[] = {RST_STAGE_WINDOW, RST_STAGE_NDC,   RST_STAGE_CLIPPED,
                                RST_STAGE_EYE,    RST_STAGE_WORLD, RST_STAGE_OBJECT};
    uint32_t last = hash(&plain);
    for (int i = 0; i < COUNT(stages); i++) {
        options.stage = stages[i];
        uint32_t next = hash(&options);
        CHECK(next != last);
        last = next;
    }
    options.stage_object = 1;
    uint32_t cube = hash(&options);
    options.stage_zoom = 2;
    CHECK(cube != last && hash(&options) != cube);

    options = plain;
    options.replay = 1.5;
    draw(&options);
    CHECK(frame.replay_count == rst_scene_describe(scene)->triangles && frame.replay_rows > 0);

    options = plain;
    options.magnify = true;
    draw(&options);
    CHECK(frame.magnified_id == 0);
    options.magnify_x = 80;
    options.magnify_y = 80;
    draw(&options);
    CHECK(frame.magnified_id == 1);
}

void use_scenes(void)
{
    use_objects();
    CHECK(near_color(under_caster(RST_SWITCH_DEFAULT, true), 0x003300ff));
    CHECK(near_color(under_caster(RST_SWITCH_OFF, true), 0x993300ff));
    CHECK(near_color(under_caster(RST_SWITCH_ON, false), 0x993300ff));
    use_environments();
    use_loading();
    use_points();

    open_scene(NULL);
    add_shape(RST_SHAPE_CUBE, (rst_object_desc){0});
    rst_mat4 above = rst_mat4_translation((rst_vec3){0, 1.3, 0});
    add_shape(RST_SHAPE_TORUS, (rst_object_desc){.transform = &above});
    use_effects();
    use_lessons();
    close_scene();
}
