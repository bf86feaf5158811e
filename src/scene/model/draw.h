/* From a model's part to a draw, for the caller's own pass and for a scene's. */
#ifndef RASTRUM_MODEL_DRAW_H
#define RASTRUM_MODEL_DRAW_H

#include "model/model.h"

/* What a state says, even where that is the default, overrides a model's materials. */
typedef struct part_state {
    rst_state state;
    bool sets_cull, sets_winding, sets_blend;
} part_state;

/* One draw in the making. */
typedef struct part_draw {
    rst_surface_desc desc; /* points at the members below */
    rst_mat4 matrix;
    rst_material material;
    rst_state state;
    bool blended; /* by the model's own material */
} part_draw;

/* For a state that cannot say what it leaves out. `state` may be NULL. */
part_state rsti_part_state(const rst_state *state);

/* Fills in all but the matrix, the view and the tag. `material` is NULL for the part's own, and
 * `mirrored` is whether the matrix outside the model mirrors. */
void rsti_describe_part(part_draw *d, const model_part *part, const rst_material *material,
                        const part_state *state, bool mirrored);

/* Makes it draw depth alone, as a light sees it. False if light goes through it. */
bool rsti_make_caster(part_draw *d);

/* Whether the part's box shows that the draw, with its matrix and view, cannot be seen. */
bool rsti_is_out_of_view(const part_draw *d, const model_part *part);

/* Makes a transmissive material merely translucent. */
void rsti_blend_glass(part_draw *d, const part_state *state);

#endif
