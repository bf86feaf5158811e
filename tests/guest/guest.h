/* What the tests of a host's process share. */
#ifndef TESTS_PLATFORM_GUEST_H
#define TESTS_PLATFORM_GUEST_H

#include <rastrum/scene.h>

#include "testing.h"

#include <string.h>

/* The triangle (-1, -1, 0), (1, -1, 0), (0, 1, 0), moved 0.1 along z. */
static const char triangle_gltf[] =
    "{\"asset\":{\"version\":\"2.0\"},\"buffers\":[{\"byteLength\":36,\"uri\":\"data:application/"
    "octet-stream;base64,AACAvwAAgL8AAAAAAACAPwAAgL8AAAAAAAAAAAAAgD8AAAAA\"}],"
    "\"bufferViews\":[{\"buffer\":0,\"byteLength\":36}],\"accessors\":[{\"bufferView\":0,"
    "\"count\":3,\"componentType\":5126,\"type\":\"VEC3\",\"min\":[-1,-1,0],\"max\":[1,1,0]}],"
    "\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0}}]}],"
    "\"nodes\":[{\"mesh\":0,\"translation\":[0,0,0.1]}],\"scenes\":[{\"nodes\":[0]}]}";

/* Only the numbers of the result may be used. */
static inline rst_scene_info describe_text(const char *text)
{
    rst_scene *scene = NULL;
    rst_error error;
    if (rst_scene_load(&(rst_scene_desc){.data = text, .size = strlen(text)}, &scene, &error))
        fail_msg("%s", error.message);
    const rst_scene_info info = *rst_scene_describe(scene);
    rst_scene_destroy(scene);
    return info;
}

/* Enough tiles to give every thread some. */
static inline rst_framebuffer *many_tiles(void)
{
    rst_framebuffer *framebuffer = NULL;
    const rst_framebuffer_desc desc = {.width = 512, .height = 512};
    assert_int_equal(rst_framebuffer_create(&desc, &framebuffer, NULL), RST_OK);
    return framebuffer;
}

static inline void cover_everything(rst_vertex_batch *batch)
{
    for (int i = 0; i < batch->count; i++) {
        batch->position[0][i] = batch->vertex[i] == 1 ? 3 : -1;
        batch->position[1][i] = batch->vertex[i] == 2 ? 3 : -1;
        batch->position[2][i] = 0;
        batch->position[3][i] = 1;
    }
}

static inline bool fill(rst_context *context, rst_framebuffer *framebuffer,
                        void (*fragment)(rst_fragment_batch *))
{
    const rst_draw_desc draw = {
        .mesh = &(rst_mesh){.vertex_count = 3},
        .shader = &(rst_shader){.vertex = cover_everything, .fragment = fragment}};
    return rst_pass_begin(context, &(rst_pass_desc){.framebuffer = framebuffer}, NULL) == RST_OK &&
           rst_draw(context, &draw, NULL) == RST_OK && rst_pass_end(context, NULL) == RST_OK;
}

#endif
