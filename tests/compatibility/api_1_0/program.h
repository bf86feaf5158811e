/* A program written for Rastrum 1.0.0 that uses every function, member, constant and macro of its
 * headers. It is never edited: every later release must compile it and pass it. */
#ifndef API_1_0_PROGRAM_H
#define API_1_0_PROGRAM_H

#include <rastrum/base.h>
#include <rastrum/builder.h>
#include <rastrum/camera.h>
#include <rastrum/context.h>
#include <rastrum/framebuffer.h>
#include <rastrum/image.h>
#include <rastrum/math.h>
#include <rastrum/rastrum.h>
#include <rastrum/scene.h>
#include <rastrum/shader.h>
#include <rastrum/state.h>
#include <rastrum/surface.h>
#include <rastrum/texture.h>
#include <rastrum/trace.h>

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
extern rst_framebuffer *canvas; /* SIDE by SIDE, with an RGBA8, a UINT32 and a FLOAT32 target */

/* A triangle strip from -1 to 1 at z = 0, facing +z. */
extern const rst_mesh square;

_Noreturn void give_up(const char *what, const char *file, int line);
bool near(double a, double b);
bool near_xyz(rst_vec3 v, double x, double y, double z);

/* From the top left. */
uint32_t color_in(rst_image image, int x, int y); /* as 0xRRGGBBAA */
uint32_t integer_in(rst_image image, int x, int y);
float float_in(rst_image image, int x, int y);

/* Of the canvas. */
uint32_t color_at(int x, int y);
float depth_at(int x, int y);
int pixels_drawn(void);

void use_mathematics(void);
void use_state(void);
void use_shaders(void);
void use_surfaces(void);
void use_pictures(void);
void use_scenes(void);

#endif
