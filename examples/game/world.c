/* What is where, and a frame of it: one pass from the sun for the shadows, and one from the eye. */
#include "game.h"

#include <math.h>
#include <stdlib.h>

enum { SHADOW_SIZE = 1024, TREE_SITES = 70, SHEEP = 7 };

static const rst_vec3 to_sun = {-0.62, 0.52, 0.58};
static const rst_vec3 up = {0, 1, 0};

struct world {
    rst_model *land, *sea, *sheep, *sails, *cone, *cylinder;
    rst_texture *sky, *shadow_map;
    rst_framebuffer *shadow_depth;
};

world *world_create(void)
{
    world *self = malloc(sizeof *self);
    if (!self)
        abort();
    *self = (world){.land = make_land(),
                    .sea = make_sea(),
                    .sheep = make_sheep(),
                    .sails = make_sails(),
                    .sky = make_sky(rst_vec3_normalize(to_sun))};
    check(rst_model_from_shape(RST_SHAPE_CONE, 10, &self->cone, &error));
    check(rst_model_from_shape(RST_SHAPE_CYLINDER, 16, &self->cylinder, &error));
    const rst_framebuffer_desc depth = {SHADOW_SIZE, SHADOW_SIZE, .depth_only = true};
    const rst_texture_desc map = {.image = {SHADOW_SIZE, SHADOW_SIZE, RST_FORMAT_FLOAT32}};
    check(rst_framebuffer_create(&depth, &self->shadow_depth, &error));
    check(rst_texture_create(&map, &self->shadow_map, &error));
    return self;
}

void world_destroy(world *self)
{
    rst_model *const models[] = {self->land,  self->sea,  self->sheep,
                                 self->sails, self->cone, self->cylinder};
    for (size_t i = 0; i < sizeof models / sizeof(rst_model *); i++)
        rst_model_destroy(models[i]);
    rst_texture_destroy(self->sky);
    rst_texture_destroy(self->shadow_map);
    rst_framebuffer_destroy(self->shadow_depth);
    free(self);
}

/* Both passes draw the same things, and differ only in this. */
typedef struct pass {
    rst_context *context;
    const rst_view *view;
    rst_parts parts;
} pass;

static const rst_color white = {1, 1, 1, 1};

/* A draw that fails also fails its pass, which is checked when it ends. */
static void draw(pass to, const rst_model *model, rst_mat4 matrix, rst_color color)
{
    rst_material paint = rst_material_default();
    paint.color = color;
    const rst_model_draw_desc desc = {.model = model,
                                      .transform = &matrix,
                                      .view = to.view,
                                      .material = &paint,
                                      .parts = to.parts};
    rst_draw_model(to.context, &desc, NULL);
}

/* Stands a stock shape, which runs from -1 to 1, this far over the ground. */
static rst_mat4 standing(double x, double z, double lift, double radius, double height)
{
    const rst_vec3 middle = {x, terrain_height(x, z) + lift + height / 2, z};
    return rst_mat4_from_trs(middle, (rst_quat){0, 0, 0, 1},
                             (rst_vec3){radius, height / 2, radius});
}

static void draw_trees(const world *self, pass to)
{
    for (int i = 0; i < TREE_SITES; i++) {
        /* A sunflower's spiral spreads them evenly. The meadow in front stays clear. */
        const double radius = 1.75 * sqrt(i + 4);
        const double x = radius * rst_cos(137.5 * i);
        const double z = radius * rst_sin(137.5 * i);
        if (terrain_height(x, z) < 0.7 || (z > -2 && x > -7.5 && x < 9))
            continue;
        const double size = 0.9 + 0.25 * rst_sin(71 * i);
        const rst_color needles = {0.12F + 0.05F * (float)(i % 3), 0.46F, 0.27F, 1};
        draw(to, self->cylinder, standing(x, z, -0.3, 0.14, 1), (rst_color){0.45F, 0.3F, 0.2F, 1});
        for (int tier = 0; tier < 3; tier++)
            draw(
                to, self->cone,
                standing(x, z, size * (0.5 + 0.65 * tier), size * (0.95 - 0.22 * tier), 1.4 * size),
                needles);
    }
}

/* A model posed by one of its nodes. */
static void draw_windmill(world *self, pass to, double time)
{
    const double x = -1.5;
    const double z = -1;
    draw(to, self->cylinder, standing(x, z, -0.5, 1, 4), (rst_color){0.96F, 0.92F, 0.84F, 1});
    draw(to, self->cone, standing(x, z, 3.5, 1.3, 1.5), (rst_color){0.82F, 0.27F, 0.2F, 1});
    const rst_node_pose hub = {rst_model_find_node(self->sails, "hub"),
                               rst_mat4_rotation(25 - 40 * time, (rst_vec3){0, 0, 1})};
    check(rst_model_pose(self->sails, &(rst_pose){.nodes = &hub, .node_count = 1}, &error));
    const rst_vec3 axle = {x, terrain_height(x, z) + 3.4, z + 1.45};
    draw(to, self->sails, rst_mat4_translation(axle), white);
}

/* One model, posed by its clip and drawn again for each animal. */
static void draw_flock(world *self, pass to, double time)
{
    const double stride = rst_model_describe(self->sheep).clips[0].duration;
    for (int i = 0; i < SHEEP; i++) {
        const rst_pose step = {.animation = "walk", .time = fmod(time + 0.37 * i, stride)};
        check(rst_model_pose(self->sheep, &step, &error));
        const double angle = 360.0 * i / SHEEP + 12 * time;
        const double radius = 2.4 + 0.7 * (i % 3);
        const double x = 1.5 + radius * rst_sin(angle);
        const double z = 5.5 + radius * rst_cos(angle);
        const rst_mat4 place = rst_mat4_translation((rst_vec3){x, terrain_height(x, z), z});
        draw(to, self->sheep, rst_mat4_multiply(place, rst_mat4_rotation(angle + 90, up)), white);
    }
}

static void draw_island(world *self, pass to, double time)
{
    draw(to, self->land, rst_mat4_identity(), white);
    draw_trees(self, to);
    draw_windmill(self, to, time);
    draw_flock(self, to, time);
}

/* Gives the sun, with the shadows of this moment. */
static rst_light draw_shadows(world *self, rst_context *context, double time)
{
    const rst_view from_sun = {.view = rst_mat4_look_at(to_sun, (rst_vec3){0}, up),
                               .projection = rst_mat4_ortho(-18, 18, -12, 14, -25, 25)};
    const rst_pass_desc shadows = {self->shadow_depth, .transient = true,
                                   .depth_texture = self->shadow_map};
    check(rst_pass_begin(context, &shadows, &error));
    draw_island(self, (pass){context, &from_sun, RST_PARTS_SHADOW}, time);
    check(rst_pass_end(context, &error));
    return (rst_light){.color = {0.8F, 0.7F, 0.52F},
                       .direction = rst_vec3_scale(to_sun, -1),
                       .shadow_map = self->shadow_map,
                       .shadow_matrix = rst_mat4_multiply(from_sun.projection, from_sun.view)};
}

void world_draw(world *self, rst_context *context, rst_framebuffer *screen, rst_orbit camera,
                double time)
{
    const rst_light sun = draw_shadows(self, context, time);
    const rst_image size = rst_framebuffer_image(screen, 0);
    const rst_view view = {
        .view = rst_mat4_orbit(camera),
        .projection = rst_mat4_perspective(38, (double)size.width / size.height, 1, 3000),
        .ambient = {0.46F, 0.52F, 0.64F},
        .lights = &sun,
        .light_count = 1,
        .environment = 1,
        .tone_map = RST_TONE_MAP_NONE,
    };
    const rst_pass_desc desc = {.framebuffer = screen, .transient = true};
    check(rst_pass_begin(context, &desc, &error));
    draw_island(self, (pass){context, &view, RST_PARTS_ALL}, time);
    draw_water(context, rst_model_part(self->sea, 0).mesh, self->sky, &view, rst_orbit_eye(camera),
               time);
    rst_draw_skybox(context, self->sky, &view, NULL, NULL);
    check(rst_pass_end(context, &error));
}
