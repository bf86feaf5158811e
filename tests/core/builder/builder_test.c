#include <rastrum/rastrum.h>

#include "testing.h"

#include <string.h>

static int create(void **state)
{
    rst_builder *builder = NULL;
    const rst_status status = rst_builder_create(&builder, NULL);
    *state = builder;
    return status != RST_OK;
}

static int destroy(void **state)
{
    rst_builder_destroy(*state);
    return 0;
}

static void add_pair(rst_builder *builder, rst_begin_mode mode, int vertex_count)
{
    rst_builder_begin(builder, mode);
    for (int i = 0; i < vertex_count; i++)
        rst_builder_vertex(builder, (float)i, 0, 0);
    rst_builder_end(builder);
}

static rst_mesh built(const rst_builder *builder)
{
    rst_mesh mesh;
    assert_int_equal(rst_builder_mesh(builder, &mesh, NULL), RST_OK);
    return mesh;
}

static void assert_indices(rst_mesh mesh, const char *digits)
{
    assert_int_equal(mesh.index_count, strlen(digits));
    for (uint32_t i = 0; i < mesh.index_count; i++) {
        assert_int_equal(mesh.indices[i], digits[i] - '0');
        assert_true(mesh.indices[i] < mesh.vertex_count);
    }
}

static void each_mode_joins_its_vertices_as_opengl_does(void **state)
{
    static const struct {
        rst_begin_mode mode;
        int vertex_count;
        rst_mode list;
        const char *indices;
    } cases[] = {
        {RST_BEGIN_POINTS, 3, RST_MODE_POINTS, "012"},
        {RST_BEGIN_LINES, 5, RST_MODE_LINES, "0123"},
        {RST_BEGIN_LINE_STRIP, 3, RST_MODE_LINES, "0112"},
        {RST_BEGIN_LINE_LOOP, 3, RST_MODE_LINES, "011220"},
        {RST_BEGIN_LINE_LOOP, 1, RST_MODE_LINES, ""},
        {RST_BEGIN_TRIANGLES, 8, RST_MODE_TRIANGLES, "012345"},
        {RST_BEGIN_TRIANGLE_STRIP, 5, RST_MODE_TRIANGLES, "012213234"},
        {RST_BEGIN_TRIANGLE_FAN, 5, RST_MODE_TRIANGLES, "012023034"},
        {RST_BEGIN_QUADS, 9, RST_MODE_TRIANGLES, "013123457567"},
        {RST_BEGIN_QUAD_STRIP, 7, RST_MODE_TRIANGLES, "013203235425"},
        {RST_BEGIN_POLYGON, 5, RST_MODE_TRIANGLES, "120230340"},
        {RST_BEGIN_POLYGON, 2, RST_MODE_TRIANGLES, ""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        rst_builder_reset(*state);
        add_pair(*state, cases[i].mode, cases[i].vertex_count);
        assert_int_equal(built(*state).mode, cases[i].list);
        assert_indices(built(*state), cases[i].indices);
    }
}

static void pairs_add_up_to_one_mesh(void **state)
{
    add_pair(*state, RST_BEGIN_TRIANGLES, 4);
    add_pair(*state, RST_BEGIN_TRIANGLE_STRIP, 4);
    add_pair(*state, RST_BEGIN_POLYGON, 3);
    assert_indices(built(*state), "012345546897");
}

static void assert_attribute(rst_mesh mesh, int slot, size_t vertex, const float *expected)
{
    const rst_attribute attribute = mesh.attributes[slot];
    assert_non_null(attribute.data);
    assert_memory_equal((const char *)attribute.data + vertex * attribute.stride, expected,
                        (size_t)attribute.components * sizeof(float));
}

static void a_vertex_carries_what_was_last_set(void **state)
{
    rst_builder *builder = *state;
    add_pair(builder, RST_BEGIN_POINTS, 1);
    for (int slot = RST_SLOT_NORMAL; slot < RST_MAX_ATTRIBUTES; slot++)
        assert_null(built(builder).attributes[slot].data);
    rst_builder_color(builder, 0.25f, 0.5f, 0.75f, 0);
    rst_builder_normal(builder, 1, 2, 3);
    rst_builder_uv(builder, 4, 5);
    add_pair(builder, RST_BEGIN_POINTS, 1000);

    const rst_mesh mesh = built(builder);
    assert_int_equal(mesh.vertex_count, 1001);
    assert_attribute(mesh, RST_SLOT_COLOR, 0, (float[]){1, 1, 1, 1});
    assert_attribute(mesh, RST_SLOT_NORMAL, 0, (float[]){0, 0, 1});
    assert_attribute(mesh, RST_SLOT_POSITION, 1000, (float[]){999, 0, 0});
    assert_attribute(mesh, RST_SLOT_COLOR, 1000, (float[]){0.25f, 0.5f, 0.75f, 0});
    assert_attribute(mesh, RST_SLOT_NORMAL, 1000, (float[]){1, 2, 3});
    assert_attribute(mesh, RST_SLOT_UV, 1000, (float[]){4, 5});

    rst_builder_reset(builder);
    add_pair(builder, RST_BEGIN_POINTS, 1000);
    assert_ptr_equal(built(builder).attributes[0].data, mesh.attributes[0].data);
    assert_null(built(builder).attributes[RST_SLOT_COLOR].data);
}

static void assert_refused(rst_builder *builder, const char *words)
{
    rst_mesh mesh;
    rst_error error;
    assert_int_equal(rst_builder_mesh(builder, &mesh, &error), RST_ERROR_ARGUMENT);
    assert_non_null(strstr(error.message, words));
    rst_builder_reset(builder);
}

static void the_first_misuse_is_reported(void **state)
{
    rst_builder *builder = *state;
    rst_builder_vertex(builder, 0, 0, 0);
    rst_builder_end(builder);
    assert_refused(builder, "rst_builder_vertex");
    rst_builder_end(builder);
    assert_refused(builder, "rst_builder_end");
    rst_builder_begin(builder, RST_BEGIN_QUADS);
    assert_refused(builder, "before an end");
    rst_builder_begin(builder, RST_BEGIN_QUADS);
    add_pair(builder, RST_BEGIN_QUADS, 4);
    assert_refused(builder, "twice");
    add_pair(builder, (rst_begin_mode)10, 4);
    assert_refused(builder, "unknown mode");
    add_pair(builder, RST_BEGIN_QUADS, 4);
    add_pair(builder, RST_BEGIN_LINES, 2);
    assert_refused(builder, "cannot mix");
    assert_int_equal(built(builder).vertex_count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(each_mode_joins_its_vertices_as_opengl_does, create,
                                        destroy),
        cmocka_unit_test_setup_teardown(pairs_add_up_to_one_mesh, create, destroy),
        cmocka_unit_test_setup_teardown(a_vertex_carries_what_was_last_set, create, destroy),
        cmocka_unit_test_setup_teardown(the_first_misuse_is_reported, create, destroy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
