#include "support/scene_fixture.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_SCENE = 32768 };

static void keep_warning(const char *message, void *user)
{
    fixture *f = user;
    (void)snprintf(f->warning, sizeof f->warning, "%s", message);
}

void write_triangle_obj(const char *path)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    (void)fputs("v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n", file);
    assert_int_equal(fclose(file), 0);
}

rst_status try_load(fixture *f, const char *text, rst_error *error)
{
    char json[LONGEST_SCENE];
    assert_true(snprintf(json, sizeof json, "%s", text) < LONGEST_SCENE);
    for (char *quote = strchr(json, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    *f = (fixture){0};
    const rst_scene_desc desc = {
        .path = strchr("{[", json[0]) ? "test.json" : "test",
        .data = json,
        .size = strlen(json),
        .warn = keep_warning,
        .user = f,
    };
    return rst_scene_load(&desc, &f->scene, error);
}

static void succeed(rst_status status, const rst_error *error)
{
    if (status != RST_OK)
        fail_msg("%s", error->message);
}

void open_scene(fixture *f, const char *format, ...)
{
    char text[LONGEST_SCENE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    rst_error error;
    succeed(try_load(f, text, &error), &error);
    succeed(rst_context_create(&(rst_context_desc){.threads = 1}, &f->context, &error), &error);
    succeed(rst_renderer_create(f->context, f->scene, &f->renderer, &error), &error);
}

void draw_scene(fixture *f, rst_render_options options)
{
    options.depth = options.ids = true;
    rst_error error;
    succeed(rst_renderer_draw(f->renderer, &options, &f->frame, &error), &error);
}

void close_scene(fixture *f)
{
    rst_renderer_destroy(f->renderer);
    rst_scene_destroy(f->scene);
    rst_context_destroy(f->context);
}

static const void *pixel_of(const rst_image *image, int x, int y)
{
    assert_true(x >= 0 && y >= 0 && x < image->width && y < image->height);
    return (const char *)image->pixels + (size_t)y * image->stride + (size_t)x * 4;
}

uint32_t color_at(const fixture *f, int x, int y)
{
    const uint8_t *p = pixel_of(&f->frame.color, x, y);
    return (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | (uint32_t)p[2] << 8 | p[3];
}

uint32_t id_at(const fixture *f, int x, int y)
{
    return *(const uint32_t *)pixel_of(&f->frame.ids, x, y);
}

float depth_at(const fixture *f, int x, int y)
{
    return *(const float *)pixel_of(&f->frame.depth, x, y);
}

rst_rect covered_rect(const fixture *f)
{
    int low[2] = {RST_MAX_SIZE, RST_MAX_SIZE};
    int high[2] = {-1, -1};
    for (int i = 0; i < f->frame.ids.width * f->frame.ids.height; i++) {
        const int at[2] = {i % f->frame.ids.width, i / f->frame.ids.width};
        for (int axis = 0; axis < 2 && id_at(f, at[0], at[1]) != 0; axis++) {
            low[axis] = at[axis] < low[axis] ? at[axis] : low[axis];
            high[axis] = at[axis] > high[axis] ? at[axis] : high[axis];
        }
    }
    assert_true(high[0] >= 0);
    return (rst_rect){low[0], low[1], high[0] - low[0] + 1, high[1] - low[1] + 1};
}

int covered_pixels(const fixture *f)
{
    int count = 0;
    for (int i = 0; i < f->frame.ids.width * f->frame.ids.height; i++)
        count += id_at(f, i % f->frame.ids.width, i / f->frame.ids.width) != 0;
    return count;
}

int differing_pixels(const fixture *a, const fixture *b, int levels)
{
    const int width = a->frame.color.width;
    int count = 0;
    for (int i = 0; i < width * a->frame.color.height; i++) {
        const uint32_t first = color_at(a, i % width, i / width);
        const uint32_t second = color_at(b, i % width, i / width);
        bool differs = false;
        for (int shift = 0; shift < 32; shift += 8)
            differs |= abs((int)(first >> shift & 255) - (int)(second >> shift & 255)) > levels;
        count += differs;
    }
    return count;
}
