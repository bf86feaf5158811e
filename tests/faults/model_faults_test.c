/* Building and drawing while allocations fail, and frames that need none. */
#include "faults/faults.h"
#include "scene/model/arm.h"

typedef struct game {
    rst_context *context;
    rst_framebuffer *framebuffer;
    rst_model *arm, *copy, *cone, *mesh;
    rst_scene *scene;
    rst_renderer *renderer;
} game;

static bool add_objects(const game *g, rst_error *error)
{
    const rst_material paint = rst_material_default();
    const rst_object_desc objects[] = {
        {g->arm, .animated = true, .animation = "lift", .part_ids = true},
        {g->arm, .animated = true, .animation = "grow", .parent = 1},
        {g->copy, .name = "held"},
        {g->cone, .material = &paint, .state = &(rst_state){.cull = RST_CULL_BACK}},
        {g->mesh},
    };
    for (size_t i = 0; i < sizeof objects / sizeof *objects; i++) {
        const uint32_t ids = rst_scene_describe(g->scene)->objects;
        if (rst_scene_add(g->scene, &objects[i], NULL, error) == RST_OK)
            continue;
        assert_int_equal(rst_scene_describe(g->scene)->objects, ids);
        assert_null(rst_scene_object(g->scene, (uint32_t)i + 1).model);
        return false;
    }
    return true;
}

static bool open_game(game *g, rst_error *error)
{
    return !rst_context_create(&(rst_context_desc){.threads = 1}, &g->context, error) &&
           !rst_framebuffer_create(&(rst_framebuffer_desc){16, 16}, &g->framebuffer, error) &&
           !rst_model_load(&(rst_load_desc){.path = ARM_PATH}, &g->arm, error) &&
           !rst_model_copy(g->arm, &g->copy, error) &&
           !rst_model_from_shape(RST_SHAPE_CONE, 5, &g->cone, error) &&
           !rst_model_from_mesh(&(rst_mesh_desc){rst_model_part(g->cone, 0).mesh}, &g->mesh,
                                error) &&
           !rst_scene_create(&g->scene, error) &&
           !rst_renderer_create(g->context, g->scene, &g->renderer, error) && add_objects(g, error);
}

static void close_game(const game *g)
{
    rst_model_destroy(g->arm);
    rst_model_destroy(g->copy);
    rst_model_destroy(g->cone);
    rst_model_destroy(g->mesh);
    rst_renderer_destroy(g->renderer);
    rst_scene_destroy(g->scene);
    rst_framebuffer_destroy(g->framebuffer);
    rst_context_destroy(g->context);
}

static bool draw_own_pass(const game *g, uint64_t *hash, rst_error *error)
{
    const rst_view view = {rst_mat4_identity(), rst_mat4_ortho(-5, 5, -5, 5, -1, 1)};
    if (rst_pass_begin(g->context, &(rst_pass_desc){g->framebuffer}, error))
        return false;
    (void)rst_draw_model(g->context, &(rst_model_draw_desc){g->copy, .view = &view}, NULL);
    if (rst_pass_end(g->context, error))
        return false;
    const rst_image picture = rst_framebuffer_image(g->framebuffer, 0);
    hash_image(&picture, hash);
    return true;
}

/* Changes all that can be changed, and draws it both ways. */
static bool play(const game *g, double time, bool shadow, uint64_t *hash, rst_error *error)
{
    const rst_mat4 place = moved(time, 0, 1);
    const rst_material paint = unlit((rst_color){(float)time, 0, 1, 1});
    const rst_light light = {.color = {1, 1, 1}, .direction = {time, -1, -1}};
    const rst_render_options options = {
        16, 16, .has_time = true, .time = time, .depth = true, .ids = true, .normals = true};
    rst_frame frame;
    if (rst_model_pose(g->copy, &(rst_pose){"grow", time, &(rst_node_pose){0, place}, 1}, error) ||
        rst_scene_set_transform(g->scene, 4, &place, error) ||
        rst_scene_set_material(g->scene, 4, &paint, error) ||
        rst_scene_set_lighting(g->scene, &(rst_lighting){{0}, 0, &light, 1, &shadow}, error) ||
        rst_renderer_draw(g->renderer, &options, &frame, error))
        return false;
    hash_image(&frame.color, hash);
    hash_image(&frame.ids, hash);
    return draw_own_pass(g, hash, error);
}

/* Gives the mesh its own vertices again, and the cone a child that comes and goes. */
static bool edit(game *g, rst_error *error)
{
    rst_vec3 vertices[512];
    rst_triangles own = {512, .vertices = vertices};
    rst_model *remade = NULL;
    uint32_t guest = 0;
    if (rst_model_read_triangles(g->mesh, RST_NO_NODE, &own, error) ||
        rst_model_with_vertices(g->mesh, vertices, NULL, own.vertex_count, &remade, error))
        return false;
    rst_model_destroy(g->mesh);
    g->mesh = remade;
    const rst_material paint = rst_material_default();
    const rst_object_desc child = {g->arm, .material = &paint, .parent = 4, .animated = true,
                                   .part_ids = true};
    return !rst_scene_set_model(g->scene, 5, g->mesh, error) &&
           !rst_scene_add(g->scene, &child, &guest, error) &&
           !rst_scene_remove(g->scene, guest, error);
}

static rst_status build_and_draw(const void *input, uint64_t *hash, rst_error *error)
{
    (void)input;
    game g = {0};
    const bool done = open_game(&g, error) && edit(&g, error) && play(&g, 0.5, false, hash, error);
    close_game(&g);
    return done ? RST_OK : error->status;
}

static void every_allocation_may_fail(void **state)
{
    (void)state;
    assert_survives_faults("a built scene", build_and_draw, NULL);
}

static void a_steady_frame_allocates_nothing(void **state)
{
    (void)state;
    game g = {0};
    rst_error error;
    uint64_t hashes[6] = {0};
    assert_true(open_game(&g, &error) && play(&g, 0, true, &hashes[0], &error));
    const long requests = faults_requests();
    assert_true(requests > 0);
    for (int i = 1; i < 6; i++) {
        assert_true(play(&g, i / 8.0, true, &hashes[i], &error));
        assert_int_not_equal(hashes[i], hashes[i - 1]);
    }
    assert_int_equal(faults_requests(), requests);
    close_game(&g);
}

static void a_scene_that_is_edited_for_ever_does_not_grow(void **state)
{
    (void)state;
    game g = {0};
    rst_error error;
    uint64_t hash = 0;
    long held[2] = {0};
    long requests[2] = {0};
    assert_true(open_game(&g, &error));
    for (int round = 0; round < 2; round++) {
        for (int i = 0; i < 200; i++) {
            requests[round] = -faults_requests();
            assert_true(edit(&g, &error) && play(&g, 0.5, true, &hash, &error));
            requests[round] += faults_requests();
        }
        held[round] = faults_held();
    }
    assert_int_equal(held[1], held[0]);
    assert_int_equal(requests[1], requests[0]);
    close_game(&g);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_may_fail),
        cmocka_unit_test(a_steady_frame_allocates_nothing),
        cmocka_unit_test(a_scene_that_is_edited_for_ever_does_not_grow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
