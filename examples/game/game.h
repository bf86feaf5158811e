/* An island in real time. main.c has the loop, and world.c the two passes of a frame. */
#ifndef GAME_H
#define GAME_H

#include <rastrum/image.h>
#include <rastrum/model.h>
#include <rastrum/rastrum.h>

/* main.c: every call here reports to `error`, and `check` ends the program if it failed. */
extern rst_error error;
void check(rst_status status);

/* world.c */
typedef struct world world;
world *world_create(void);
void world_destroy(world *self);
void world_draw(world *self, rst_context *context, rst_framebuffer *screen, rst_orbit camera,
                double time);

/* terrain.c: the sea is at height 0. */
double terrain_height(double x, double z);
rst_model *make_land(void);
rst_model *make_sea(void); /* its y is the height of the bed */

/* sky.c: a cube map. `sun` points at the sun. */
rst_texture *make_sky(rst_vec3 sun);

/* water.c */
void draw_water(rst_context *context, const rst_mesh *sea, const rst_texture *sky,
                const rst_view *view, rst_vec3 eye, double time);

/* models.c */
rst_model *make_sheep(void); /* faces +z, and has the clip "walk" */
rst_model *make_sails(void); /* turn about z at the node "hub" */

#endif
