/* From a model's part to a draw, for the caller's own pass and for a scene's. */
#ifndef RASTRUM_MODEL_DRAW_H
#define RASTRUM_MODEL_DRAW_H

#include "model/model.h"

/* What a state says, even where that is the default, overrides a model's materials. */
typedef struct part_state {
    rst_state state;
    bool sets_cull, sets_winding, sets_blend;
} part_state;

/* A part's material and state, once its model and its caller have both had their say. */
typedef struct part_look {
    rst_material material;
    rst_state state;
    bool blended; /* by the model's own material */
} part_look;

/* For a state that cannot say what it leaves out. `state` may be NULL. */
part_state rsti_part_state(const rst_state *state);

/* In these two, `material` is NULL for the part's own. `mirrored` is whether the matrix outside the
 * model mirrors. */
bool rsti_reverses_winding(const model_part *part, const rst_material *material,
                           const part_state *state, bool mirrored);
void rsti_part_look(part_look *look, const model_material *own, const rst_material *material,
                    const part_state *state, bool reverses_winding);

/* Makes it translucent, or more so. */
void rsti_fade(part_look *look, const part_state *state, float opacity);

/* Makes a transmissive material merely translucent. */
void rsti_blend_glass(part_look *look, const part_state *state);

/* Makes it draw depth alone, as a light sees it. False if light goes through it. */
bool rsti_make_caster(part_look *look);

/* Whether the part's box shows that it cannot be seen. */
bool rsti_is_out_of_view(const model_part *part, const rst_mat4 *matrix, const rst_view *view);

rst_surface_desc rsti_part_surface(const model_part *part, const rst_mat4 *matrix,
                                   const rst_material *material, const rst_state *state,
                                   const rst_view *view, uint32_t tag);

/* The usual depth test, under which the order of opaque draws does not show. */
static inline bool keeps_nearest(rst_compare depth_test)
{
    return depth_test == RST_COMPARE_DEFAULT || depth_test == RST_COMPARE_LESS;
}

/* Whatever was asked for, the draw now overwrites the pixels that it covers. */
static inline void stop_mixing_colors(rst_state *state)
{
    state->sorted = false;
    state->blend = (rst_blend){0};
    state->logic_op = RST_LOGIC_OFF;
    state->skip_channels = 0;
}

#endif
