/* Draws that are allowed, but are surely mistakes. */
#include "support/lit_square.h"

#include <stdio.h>
#include <string.h>

static char heard[1024];
static int warnings;

static void hear(const char *message, void *user)
{
    assert_ptr_equal(user, &warnings);
    (void)snprintf(heard, sizeof heard, "%s", message);
    warnings++;
}

/* With a pass open. */
static canvas listening(rst_framebuffer_desc desc)
{
    desc.width = desc.height = 4;
    canvas c = canvas_create(&desc, 1);
    rst_context_destroy(c.context);
    assert_ok(rst_context_create(&(rst_context_desc){1, .warn = hear, .user = &warnings},
                                 &c.context, NULL));
    canvas_begin(&c, NULL);
    warnings = 0;
    return c;
}

static void expect_warning(canvas *c, const char *words)
{
    canvas_end(c);
    canvas_destroy(c);
    assert_int_equal(warnings, words != NULL);
    assert_true(!words || strstr(heard, words));
}

static void expect_of_surface(const setting *s, const char *words)
{
    canvas c = listening((rst_framebuffer_desc){0});
    for (int i = 0; i < 2; i++)
        assert_ok(rst_draw_surface(
            c.context, &(rst_surface_desc){&s->mesh, &s->model, &s->material, NULL, &s->view},
            NULL));
    expect_warning(&c, words);
}

static void a_surface_that_cannot_show_is_warned_of_once(void **state)
{
    (void)state;
    setting s = usual(RST_SHADING_UNLIT);
    s.view.light_count = 0;
    expect_of_surface(&s, NULL);
    rst_texture *texture = NULL;
    assert_ok(rst_texture_create(&(rst_texture_desc){{1, 1}}, &texture, NULL));
    s.material.color_map = (rst_map){texture, .uv_set = 1};
    expect_of_surface(&s, "no texture coordinates");
    s.material.color_map.texture = NULL;
    s.view = (rst_view){0};
    expect_of_surface(&s, "all zeros");
    rst_texture_destroy(texture);
}

static void blending_needs_a_target_that_blends(void **state)
{
    (void)state;
    canvas c = listening((rst_framebuffer_desc){.targets = {{RST_FORMAT_FLOAT32}}});
    draw_all_over(&c, 0.5, RED, &counting);
    expect_warning(&c, "never blended");
    c = listening((rst_framebuffer_desc){0});
    draw_all_over(&c, 0.5, RED, &counting);
    expect_warning(&c, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_surface_that_cannot_show_is_warned_of_once),
        cmocka_unit_test(blending_needs_a_target_that_blends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
