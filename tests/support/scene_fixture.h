/* Scenes from text in which ' stands for ", and looking at their pictures. */
#ifndef TESTS_SUPPORT_SCENE_FIXTURE_H
#define TESTS_SUPPORT_SCENE_FIXTURE_H

#include <rastrum/scene.h>

#include "testing.h"

/* A glTF whose accessor 0 is the triangle (-1, -1, 0), (1, -1, 0), (0, 1, 0). */
#define GLTF(rest)                                                                                 \
    "{'asset':{'version':'2.0'},'buffers':[{'byteLength':36,'uri':'data:application/"              \
    "octet-stream;base64,AACAvwAAgL8AAAAAAACAPwAAgL8AAAAAAAAAAAAAgD8AAAAA'}],"                     \
    "'bufferViews':[{'buffer':0,'byteLength':36}],'accessors':[{'bufferView':0,'count':3,"         \
    "'componentType':5126,'type':'VEC3','min':[-1,-1,0],'max':[1,1,0]}]," rest "}"

/* 40x40 pixels that show -2 to 2 from z = 5. */
#define FLAT_VIEW "'size':[40,40],'camera':{'eye':[0,0,5],'ortho':[-2,2,-2,2],'near':1,'far':9}"

/* From -1 to 1, facing +z. */
#define SQUARE "'mesh':{'positions':[[-1,-1,0],[1,-1,0],[1,1,0],[-1,1,0]],'mode':'triangle_fan'}"

typedef struct fixture {
    rst_context *context;
    rst_scene *scene;
    rst_renderer *renderer;
    rst_frame frame;
    char warning[1024]; /* the last */
} fixture;

/* The same triangle as the glTF's. */
void write_triangle_obj(const char *path);

/* As "test.json", or as "test" when the text is no JSON. Sets only `scene` and `warning`. */
rst_status try_load(fixture *f, const char *text, rst_error *error);

/* These fail the test on any error. Close what was opened or loaded. */
__attribute__((format(printf, 2, 3))) void open_scene(fixture *f, const char *format, ...);
void draw_scene(fixture *f, rst_render_options options);
void close_scene(fixture *f);

/* As 0xRRGGBBAA. */
uint32_t color_at(const fixture *f, int x, int y);
uint32_t id_at(const fixture *f, int x, int y);
float depth_at(const fixture *f, int x, int y);

/* From the top left: the smallest rectangle round the pixels that have an id. */
rst_rect covered_rect(const fixture *f);
int covered_pixels(const fixture *f);

/* How many pixels of the two frames are more than `levels` apart. */
int differing_pixels(const fixture *a, const fixture *b, int levels);

#endif
