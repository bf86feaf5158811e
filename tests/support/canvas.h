/* What the tests of the core share: a context with a framebuffer, vertices placed in pixels, and
 * assertions on pictures. Pixels count from the top left, and a colour is 0xRRGGBBAA. */
#ifndef TESTS_SUPPORT_CANVAS_H
#define TESTS_SUPPORT_CANVAS_H

#include "testing.h"

#include <rastrum/rastrum.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* ThreadSanitizer is slow, and the threads work alike on every instruction set. */
#ifdef __SANITIZE_THREAD__
enum { ONE_ISA_IS_ENOUGH = true };
#else
enum { ONE_ISA_IS_ENOUGH = false };
#endif

#define CLEAR 0x00000000U
#define WHITE 0xffffffffU
#define RED 0xff0000ffU
#define GREEN 0x00ff00ffU
#define BLUE 0x0000ffffU

/* Attribute 0 and attribute 1, which becomes varyings 0 to 3. */
typedef struct vertex {
    float position[4];
    float color[4];
} vertex;

typedef struct canvas {
    rst_context *context;
    rst_framebuffer *framebuffer;
    int width, height;
    const rst_shader *shader; /* starts as `painter` */
    const void *uniforms;
    size_t uniform_size;
    uint32_t draws;           /* in the open pass; a draw's tag is its number, from 1 */
    vertex rectangles[16][4]; /* draw_rect's corners, which must last until the pass ends */
} canvas;

/* Passes a vertex on as it is, and writes its colour to target 0. */
void pass_vertices(rst_vertex_batch *batch);
void paint_fragments(rst_fragment_batch *batch);
extern const rst_shader painter;

/* Adds to every channel: draw ONE_LAYER with it, and a pixel's red counts its fragments. */
extern const rst_state counting;
#define ONE_LAYER 0x01000000U

/* Runs the tests once for each instruction set that the CPU has, which canvases then use. */
int run_on_every_isa(const struct CMUnitTest *tests, size_t count);

canvas canvas_create(const rst_framebuffer_desc *desc, int threads);
/* With two threads, one RGBA8 target and a pass open. */
canvas canvas_open(int width, int height, int samples);
void canvas_destroy(canvas *c);

/* `pass` may be NULL; its framebuffer is filled in. */
void canvas_begin(canvas *c, const rst_pass_desc *pass);
void canvas_end(canvas *c);

/* The clip-space vertex that lands on a point of the picture, with w = 1. */
vertex at(const canvas *c, double x, double y, double depth, uint32_t color);
/* The same point on the screen, with another w. */
vertex with_w(vertex v, float w);

rst_mesh mesh_of(rst_mode mode, const vertex *vertices, size_t count);
void draw_mesh(canvas *c, const rst_mesh *mesh, const rst_state *state);
void draw(canvas *c, rst_mode mode, const vertex *vertices, size_t count, const rst_state *state);
/* Front-facing. */
void draw_rect(canvas *c, rst_rect rect, double depth, uint32_t color, const rst_state *state);
void draw_all_over(canvas *c, double depth, uint32_t color, const rst_state *state);

uint32_t pixel_at(const canvas *c, int x, int y);
int channel_of(uint32_t color, int channel);
uint32_t integer_at(const canvas *c, int target, int x, int y);
float value_at(const canvas *c, int target, int x, int y);
float depth_at(const canvas *c, int x, int y);
int stencil_at(const canvas *c, int x, int y);
/* Whole copies, for test_free. */
float *read_depth(const canvas *c);
uint8_t *read_stencil(const canvas *c);
/* Of the canvas's size, and unfiltered, so that read_texture gives its texels exactly. */
rst_texture *create_depth_texture(const canvas *c);
/* The red of a texture of the canvas's size, as a shader samples it. */
float *read_texture(const canvas *c, const rst_texture *texture);
int count_pixels(const canvas *c, uint32_t color);
/* Of every target, depth and stencil. */
uint64_t canvas_hash(const canvas *c);

/* Inputs of the fragment shader, to be written to four FLOAT32 targets. */
typedef struct probe {
    size_t inputs[RST_MAX_TARGETS];
} probe;
#define INPUT(member) offsetof(rst_fragment_batch, member)

void probe_fragments(rst_fragment_batch *batch);
/* With a pass open. Both must outlive the canvas; the shader's fragment stage is filled in. */
canvas canvas_open_probe(int width, int height, rst_shader *shader, const probe *wanted);

#define assert_ok(call) assert_int_equal(call, RST_OK)

/* A character a pixel and a space between rows: . CLEAR, # WHITE, R, G, B, or a count of layers. */
#define assert_picture(c, rows) check_picture(c, rows, __FILE__, __LINE__)
void check_picture(const canvas *c, const char *rows, const char *file, int line);

#endif
