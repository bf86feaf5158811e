#include "bench/mesa.h"

#include "bench/mesa_gl.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct gl_draw {
    gl_shading shading;
    GLuint arrays, texture;
    bool new_state;
} gl_draw;

typedef struct gl_target {
    GLuint framebuffer, storage[2];
} gl_target;

struct mesa_scene {
    recording recorded;
    gl_draw *draws;
    gl_target drawn, resolved; /* the second only with multisampling */
    rst_image picture;
};

const char *mesa_start(int threads)
{
    static uint8_t window[4];
    static char name[200];
    char count[16];
    snprintf(count, sizeof count, "%d", threads);
    if (threads)
        setenv("LP_NUM_THREADS", count, 1);
    /* Otherwise Mesa would write to the user's home. */
    setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 0, 0, 0, NULL);
    if (!context || !OSMesaMakeCurrent(context, window, GL_UNSIGNED_BYTE, 1, 1))
        die("OSMesa gave no context");
    snprintf(name, sizeof name, "%s, OpenGL %s", glGetString(GL_RENDERER), glGetString(GL_VERSION));
    return name;
}

static gl_target create_target(int width, int height, int samples)
{
    static const GLenum formats[] = {GL_RGBA8, GL_DEPTH24_STENCIL8};
    static const GLenum places[] = {GL_COLOR_ATTACHMENT0, GL_DEPTH_STENCIL_ATTACHMENT};
    gl_target made;
    glGenFramebuffers(1, &made.framebuffer);
    glGenRenderbuffers(2, made.storage);
    glBindFramebuffer(GL_FRAMEBUFFER, made.framebuffer);
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, made.storage[i]);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples > 1 ? samples : 0, formats[i],
                                         width, height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, places[i], GL_RENDERBUFFER, made.storage[i]);
    }
    return made;
}

static bool same_arrays(const rst_mesh *a, const rst_mesh *b)
{
    bool same = a->indices == b->indices && a->indices16 == b->indices16 &&
                a->vertex_count == b->vertex_count && a->index_count == b->index_count;
    for (int slot = 0; slot < RST_MAX_ATTRIBUTES; slot++)
        same = same && a->attributes[slot].data == b->attributes[slot].data;
    return same;
}

static void prepare_draw(mesa_scene *scene, size_t index)
{
    const recorded_draw *all = scene->recorded.draws;
    const recorded_draw *draw = &all[index];
    const rst_texture *texture = draw->material.color_map.texture;
    gl_draw *made = &scene->draws[index];
    made->shading = prepare_shading(draw);
    made->new_state =
        index == 0 || memcmp(&draw->state, &all[index - 1].state, sizeof draw->state) != 0;
    for (size_t i = 0; i < index; i++) {
        if (same_arrays(&all[i].mesh, &draw->mesh))
            made->arrays = scene->draws[i].arrays;
        if (all[i].material.color_map.texture == texture)
            made->texture = scene->draws[i].texture;
    }
    if (!made->arrays)
        made->arrays = upload_mesh(&draw->mesh);
    if (texture && !made->texture)
        made->texture = upload_texture(recorded_texture(texture));
}

mesa_scene *mesa_load(subject *s)
{
    mesa_scene *scene = allocate(1, sizeof *scene);
    const recording r = record_frame(s);
    scene->recorded = r;
    scene->draws = allocate(r.count, sizeof *scene->draws);
    scene->picture =
        (rst_image){r.width, r.height, RST_FORMAT_RGBA8,
                    allocate((size_t)r.width * (size_t)r.height, 4), 4 * (size_t)r.width};
    scene->drawn = create_target(r.width, r.height, r.samples);
    if (r.samples > 1)
        scene->resolved = create_target(r.width, r.height, 1);
    for (size_t i = 0; i < r.count; i++)
        prepare_draw(scene, i);
    return scene;
}

/* The small things go with the process. */
void mesa_destroy(mesa_scene *scene)
{
    glDeleteFramebuffers(2,
                         (const GLuint[]){scene->drawn.framebuffer, scene->resolved.framebuffer});
    glDeleteRenderbuffers(2, scene->drawn.storage);
    glDeleteRenderbuffers(2, scene->resolved.storage);
    free(scene->picture.pixels);
    free(scene->recorded.draws);
    free(scene->draws);
    free(scene);
}

static void draw_one(const gl_draw *draw, const rst_mesh *mesh)
{
    static const GLenum modes[] = {GL_TRIANGLES,  GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_LINES,
                                   GL_LINE_STRIP, GL_LINE_LOOP,      GL_POINTS};
    glUseProgram(draw->shading.program);
    glUniform4fv(draw->shading.location, draw->shading.vectors, draw->shading.uniforms[0]);
    if (draw->texture)
        glBindTexture(GL_TEXTURE_2D, draw->texture);
    glBindVertexArray(draw->arrays);
    if (mesh->indices || mesh->indices16)
        glDrawElements(modes[mesh->mode], (GLsizei)mesh->index_count,
                       mesh->indices ? GL_UNSIGNED_INT : GL_UNSIGNED_SHORT, NULL);
    else
        glDrawArrays(modes[mesh->mode], 0, (GLsizei)mesh->vertex_count);
}

void mesa_draw(void *argument)
{
    const mesa_scene *scene = argument;
    const recording *r = &scene->recorded;
    glBindFramebuffer(GL_FRAMEBUFFER, scene->drawn.framebuffer);
    set_gl_state(&(rst_state){0}, r->width, r->height);
    glClearColor(r->background.r, r->background.g, r->background.b, r->background.a);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    for (size_t i = 0; i < r->count; i++) {
        if (scene->draws[i].new_state)
            set_gl_state(&r->draws[i].state, r->width, r->height);
        draw_one(&scene->draws[i], &r->draws[i].mesh);
    }
    if (r->samples > 1) {
        glDisable(GL_SCISSOR_TEST);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, scene->resolved.framebuffer);
        glBlitFramebuffer(0, 0, r->width, r->height, 0, 0, r->width, r->height, GL_COLOR_BUFFER_BIT,
                          GL_NEAREST);
    }
    glFinish();
    const GLenum failure = glGetError();
    if (failure != GL_NO_ERROR)
        die("OpenGL error 0x%x", failure);
}

static void make_opaque(const rst_image *image)
{
    for (size_t y = 0; y < (size_t)image->height; y++)
        for (size_t x = 0; x < (size_t)image->width; x++)
            ((uint8_t *)image->pixels)[y * image->stride + 4 * x + 3] = 255;
}

rst_image mesa_picture(mesa_scene *scene)
{
    const rst_image *picture = &scene->picture;
    const gl_target *finished = scene->recorded.samples > 1 ? &scene->resolved : &scene->drawn;
    glBindFramebuffer(GL_FRAMEBUFFER, finished->framebuffer);
    glReadPixels(0, 0, picture->width, picture->height, GL_RGBA, GL_UNSIGNED_BYTE, picture->pixels);
    make_opaque(picture);
    return *picture;
}

double mesa_disagreement(mesa_scene *scene, subject *s, int levels)
{
    const rst_image theirs = mesa_picture(scene);
    rst_difference difference;
    make_opaque(&s->frame.color);
    check(rst_image_compare(&theirs, &s->frame.color, &(rst_tolerance){.levels = levels},
                            &difference, NULL, &last_error));
    return difference.same_size ? (double)difference.pixels / theirs.width / theirs.height : 1;
}
