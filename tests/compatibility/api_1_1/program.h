/* A program written for Rastrum 1.1.0 that uses every function, member, constant and macro that its
 * headers added. It is never edited: every later release must compile it and pass it. */
#ifndef API_1_1_PROGRAM_H
#define API_1_1_PROGRAM_H

#include <rastrum/environment.h>
#include <rastrum/image.h>
#include <rastrum/model.h>
#include <rastrum/rastrum.h>
#include <rastrum/scene.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : give_up(#condition, __FILE__, __LINE__))
#define OK(call) CHECK((call) == RST_OK)
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { SIDE = 8 };

extern rst_context *context;
extern rst_error failure;
extern rst_framebuffer *canvas; /* SIDE by SIDE, with RGBA8, UINT32, FLOAT32 and UINT32 targets */

/* A triangle strip from -1 to 1 at z = 0, facing +z, with normals, UVs and tangents. */
extern const rst_mesh square;

_Noreturn void give_up(const char *what, const char *file, int line);
bool near(double a, double b);
bool near_xyz(rst_vec3 v, double x, double y, double z);

/* From the top left. */
uint32_t color_in(rst_image image, int x, int y); /* as 0xRRGGBBAA */
uint32_t integer_in(rst_image image, int x, int y);

/* Whether each channel is within two levels. */
bool near_color(uint32_t a, uint32_t b);

/* Passes into the canvas, which is cleared to opaque black. `end` gives the pixel at (4, 4). */
void begin(void);
uint32_t end(void);

/* An orthographic view from z = 2, which the square fills. */
rst_view front_view(void);
rst_material unlit(float red, float green, float blue, float alpha);

/* The caller destroys these. A texel is 0xRRGGBBAA. */
rst_texture *texture_from(rst_texture_desc desc);
rst_texture *one_texel(uint32_t color, bool decode_srgb);
rst_texture *colored_cube(void); /* +x red, -x cyan, +y green, -y magenta, +z blue, -z yellow */
rst_model *load_arm(const char *variant);

void use_shaders(void);
void use_textures(void);
void use_surfaces(void);
void use_models(void);
void use_scenes(void);

#endif
