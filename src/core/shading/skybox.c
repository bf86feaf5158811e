/* What surrounds a scene, as its background. */
#include "math/floats.h"
#include "pipeline/context.h"
#include "platform/error.h"
#include "platform/float_mode.h"
#include "shading/uniforms.h"
#include "texture/texture.h"

void rsti_describe_ambience(const rst_view *view, const rst_texture *map, struct ambience *ambience)
{
    ambience->brightness = view->environment;
    ambience->exposure = view->exposure > 0 ? view->exposure : 1;
    ambience->tone_map = view->tone_map;
    ambience->map = map;
    if (!map)
        return;
    const rst_mat4 map_to_eye =
        rst_mat4_multiply(view->view, rst_mat4_from_quat(view->environment_rotation));
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            ambience->eye_to_map[row][column] = (float)map_to_eye.m[column][row];
}

enum { SLOT_CORNER, SLOT_DIRECTION };

static void pass_through(rst_vertex_batch *batch)
{
    memcpy(batch->position, batch->attribute[SLOT_CORNER], sizeof batch->position);
    memcpy(batch->varying, batch->attribute[SLOT_DIRECTION], 3 * sizeof(rst_lanes));
}

/* The direction, in eye space, that the point (x, y) of NDC shows. In a parallel projection all
 * points would show the same one, so it gets a lens of 45 degrees. */
static rst_vec3 sight_through(const rst_mat4 *projection, double x, double y)
{
    const double(*m)[4] = projection->m;
    const double half_height = 0.41421356;
    if (m[3][2] == 0)
        return (rst_vec3){x * half_height * m[1][1] / m[0][0], y * half_height, -1};
    const double up = (m[1][2] - y * m[3][2]) / m[1][1];
    return (rst_vec3){(m[0][2] - x * m[3][2] - m[0][1] * up) / m[0][0], up, -1};
}

static rst_status draw_skybox(rst_context *context, const rst_texture *sky, const rst_view *view,
                              const rst_state *given, rst_error *error)
{
    static const float corners[4][3] = {{-1, -1, 1}, {1, -1, 1}, {-1, 1, 1}, {1, 1, 1}};
    float directions[4][3];
    for (int i = 0; i < 4; i++)
        vec3_to_floats(sight_through(&view->projection, corners[i][0], corners[i][1]),
                       directions[i]);
    struct ambience ambience = {0};
    rsti_describe_ambience(view, sky, &ambience);
    const rst_state state = {.viewport = given->viewport,
                             .scissor_test = given->scissor_test,
                             .scissor = given->scissor,
                             .depth_test = RST_COMPARE_LEQUAL,
                             .skip_depth_write = true,
                             .skip_targets = (uint8_t)~1U};
    const rst_mesh mesh = {RST_MODE_TRIANGLE_STRIP,
                           4,
                           {[SLOT_CORNER] = {corners, 3}, [SLOT_DIRECTION] = {directions, 3}}};
    const rst_shader shader = {.vertex = pass_through,
                               .fragment = shaders_for(context->stats.isa)->skybox,
                               .varying_count = 3,
                               .varyings_only = true};
    return rst_draw(context,
                    &(rst_draw_desc){&mesh, &shader, &state, &ambience, sizeof ambience,
                                     .copied_attributes = 1 << SLOT_DIRECTION},
                    error);
}

rst_status rst_draw_skybox(rst_context *context, const rst_texture *sky, const rst_view *view,
                           const rst_state *state, rst_error *error)
{
    const char *fault = view ? rsti_view_fault(view) : "a view is needed";
    if (sky && !sky->cube)
        fault = "its texture is not a cube map";
    else if (sky && sky->sampler.compare)
        fault = "its texture compares depths";
    if (!context || !context->pass_is_open)
        fault = "no pass is open";
    if (fault) {
        rst_error cause;
        (void)rsti_fail(&cause, RST_ERROR_ARGUMENT, "skybox: %s", fault);
        return rsti_refuse_draw(context, &cause, error);
    }
    const float_mode callers = float_mode_enter();
    const rst_status status =
        draw_skybox(context, sky, view, state ? state : &(rst_state){0}, error);
    float_mode_restore(callers);
    return status;
}
