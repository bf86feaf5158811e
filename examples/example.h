/* What the examples after the first share: stopping on an error, a camera, and a cube. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <rastrum/image.h>
#include <rastrum/rastrum.h>

#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 320, HEIGHT = 240 };

static rst_error error;

static inline void check(rst_status status)
{
    if (status != RST_OK) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

/* A context and a multisampled framebuffer. */
typedef struct example {
    rst_context *context;
    rst_framebuffer *framebuffer;
} example;

static inline example example_create(void)
{
    example made = {0};
    const rst_framebuffer_desc size = {.width = WIDTH, .height = HEIGHT, .samples = 4};
    check(rst_context_create(NULL, &made.context, &error));
    check(rst_framebuffer_create(&size, &made.framebuffer, &error));
    return made;
}

static inline void example_begin(example e)
{
    const rst_pass_desc pass = {.framebuffer = e.framebuffer,
                                .clear_color = {0.1F, 0.11F, 0.14F, 1}};
    check(rst_pass_begin(e.context, &pass, &error));
}

/* Ends the pass, writes the picture, and destroys the example. */
static inline void example_finish(example e, const char *path)
{
    check(rst_pass_end(e.context, &error));
    const rst_image picture = rst_framebuffer_image(e.framebuffer, 0);
    check(rst_image_write_png(&picture, path, RST_PNG_RGB, &error));
    rst_context_destroy(e.context);
    rst_framebuffer_destroy(e.framebuffer);
}

/* Looks at the origin from above and to the right, under one light. */
static inline rst_view example_view(double distance)
{
    static const rst_light sun = {.color = {0.8F, 0.8F, 0.75F}, .direction = {-1, -3, -2}};
    return (rst_view){.view =
                          rst_mat4_orbit((rst_orbit){.distance = distance, .yaw = 32, .pitch = 24}),
                      .projection = rst_mat4_perspective(40, (double)WIDTH / HEIGHT, 0.5, 50),
                      .ambient = {0.3F, 0.3F, 0.35F},
                      .lights = &sun,
                      .light_count = 1};
}

/* From -1 to 1, with normals and texture coordinates. The caller destroys the builder. */
static inline rst_builder *build_cube(rst_mesh *mesh)
{
    /* Each face's normal, then the directions of its u and its v. */
    static const float faces[6][3][3] = {
        {{1, 0, 0}, {0, 0, -1}, {0, 1, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, 1, 0}},
        {{0, 1, 0}, {1, 0, 0}, {0, 0, -1}}, {{0, -1, 0}, {1, 0, 0}, {0, 0, 1}},
        {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}},  {{0, 0, -1}, {-1, 0, 0}, {0, 1, 0}}};
    static const float corners[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    rst_builder *builder = NULL;
    check(rst_builder_create(&builder, &error));
    rst_builder_begin(builder, RST_BEGIN_QUADS);
    for (int i = 0; i < 24; i++) {
        const float(*face)[3] = faces[i / 4];
        const float *corner = corners[i % 4];
        float p[3];
        for (int k = 0; k < 3; k++)
            p[k] = face[0][k] + corner[0] * face[1][k] + corner[1] * face[2][k];
        rst_builder_normal(builder, face[0][0], face[0][1], face[0][2]);
        rst_builder_uv(builder, (corner[0] + 1) / 2, (corner[1] + 1) / 2);
        rst_builder_vertex(builder, p[0], p[1], p[2]);
    }
    rst_builder_end(builder);
    check(rst_builder_mesh(builder, mesh, &error));
    return builder;
}

#endif
