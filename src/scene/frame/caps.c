/* Closing a solid that a section has cut open. The cut is any number of polygons with holes, and
 * the stencil fills those without triangulating them (OpenGL Programming Guide, "Drawing Filled,
 * Concave Polygons Using the Stencil Buffer"). A fan from one point to each line of the cut counts
 * how often the cut winds round each sample. A square over it all is then drawn where the count is
 * not zero, and clears it. As ordinary draws, the two serve every pass. */
#include "frame/drawing.h"

#include "model/material.h"

/* All that a draw points at, for a frame. */
typedef struct cap_piece {
    rst_mesh mesh;
    part_state state;
    model_part part;
    scene_object object;
    placement item;
} cap_piece;

typedef struct cap {
    model_material material;
    float square[4][3];
    cap_piece fan, cover;
} cap;

/* The solid's own colour. Its textures and vertex colours say nothing of its inside. */
static model_material cap_material(const placement *item)
{
    model_material plain = {*placement_material(item)};
    rst_material *surface = &plain.surface;
    surface->extensions = NULL;
    rst_map *maps[MATERIAL_MAPS];
    for (size_t i = 0, count = rsti_material_maps(surface, maps); i < count; i++) {
        if (maps[i]->texture)
            rsti_material_lose_map(surface, maps[i]);
        *maps[i] = (rst_map){0};
    }
    surface->color.a = 1;
    surface->alpha_cutoff = 0;
    surface->two_sided = true;
    return plain;
}

/* Positions are from `origin`, which keeps their detail as floats. */
static model_bounds make_fan(const drawn_line *cut, size_t count, rst_vec3 origin,
                             const rst_vec3 axes[3], float (*corners)[3])
{
    model_bounds box = EMPTY_BOUNDS;
    for (size_t i = 0; i < 3 * count; i++) {
        const rst_vec3 p = i % 3 ? rst_vec3_sub(cut[i / 3].ends[i % 3 - 1], origin) : (rst_vec3){0};
        vec3_to_floats(p, corners[i]);
        bounds_take_in(&box, (rst_vec3){dot(p, axes[0]), dot(p, axes[1]), 0});
    }
    return box;
}

static void make_square(const model_bounds *box, const rst_vec3 axes[3], float (*corners)[3])
{
    const double margin = rst_vec3_length(rst_vec3_sub(box->max, box->min)) / 16;
    for (int i = 0; i < 4; i++) {
        const rst_vec3 at = {i % 2 ? box->max.x + margin : box->min.x - margin,
                             i / 2 ? box->max.y + margin : box->min.y - margin, 0};
        vec3_to_floats(rsti_along_axes((rst_vec3){0}, axes, at), corners[i]);
    }
}

/* Where the winding can be trusted, overlapping shells fill each other in. Otherwise every crossing
 * of the cut goes from outside to inside or back. */
static void choose_states(cap *made, const rst_state *own, bool wound_both_ways)
{
    const rst_state place = {.viewport = own->viewport,
                             .depth_range = own->depth_range,
                             .scissor_test = own->scissor_test,
                             .scissor = own->scissor};
    rst_state *fan = &made->fan.state.state;
    *fan = made->cover.state.state = place;
    fan->depth_test = RST_COMPARE_ALWAYS;
    fan->skip_depth_write = fan->two_sided_stencil = true;
    fan->skip_channels = RST_CHANNEL_ALL;
    fan->stencil.zpass = wound_both_ways ? RST_STENCIL_INVERT : RST_STENCIL_INCR_WRAP;
    fan->back_stencil.zpass = wound_both_ways ? RST_STENCIL_INVERT : RST_STENCIL_DECR_WRAP;
    made->cover.state.state.stencil =
        (rst_stencil){RST_COMPARE_NOTEQUAL, .zfail = RST_STENCIL_ZERO, .zpass = RST_STENCIL_ZERO};
}

static void place_piece(cap_piece *piece, const cap *whole, const placement *like, rst_vec3 origin)
{
    piece->part = (model_part){&piece->mesh, &whole->material, rst_mat4_identity(),
                               .bounds = rsti_mesh_bounds(&piece->mesh, NULL)};
    const scene_object *own = like->object;
    piece->object = (scene_object){.state = &piece->state,
                                   .camera = own->camera,
                                   .tinted = own->tinted,
                                   .tint = {own->tint.r, own->tint.g, own->tint.b, 1}};
    piece->item = (placement){rst_mat4_translation(origin), &piece->part, &piece->object, like->id,
                              .is_cap = true};
}

bool rsti_add_cap(array *caps, draw_store *store, const frame_setup *setup, const scene_draw *like,
                  const drawn_line *cut, size_t count, bool wound_both_ways)
{
    /* These show the solid's own triangles, and nothing else. */
    if (setup->options.wireframe || setup->options.show == RST_SHOW_OVERDRAW)
        return true;
    RSTI_ASSERT(count > 0);
    float(*corners)[3] = rsti_arena_allocate(&store->memory, 3 * count * sizeof *corners);
    cap *made = rsti_arena_allocate(&store->memory, sizeof *made);
    if (!corners || !made || !array_reserve(caps, 2, sizeof(scene_draw)))
        return false;
    const rst_vec4 plane = setup->viewpoints[like->item->object->camera].section;
    rst_vec3 axes[3];
    rsti_look_axes((rst_vec3){-plane.x, -plane.y, -plane.z}, (rst_vec3){0, 1, 0}, axes);
    const rst_vec3 origin = cut->ends[0];
    const model_bounds box = make_fan(cut, count, origin, axes, corners);
    *made = (cap){cap_material(like->item),
                  .fan.mesh = {RST_MODE_TRIANGLES, 3 * (uint32_t)count, {{corners, 3}}},
                  .cover.mesh = {RST_MODE_TRIANGLE_STRIP, 4, {{made->square, 3}}}};
    make_square(&box, axes, made->square);
    choose_states(made, like->style->steps[PASS_DATA]->state, wound_both_ways);

    draw_list list = {caps->items, caps->count};
    cap_piece *const pieces[] = {&made->fan, &made->cover};
    for (int i = 0; i < 2; i++) {
        place_piece(pieces[i], made, like->item, origin);
        rsti_draw_list_add(&list, store, setup, &pieces[i]->item, &pieces[i]->mesh,
                           &pieces[i]->state);
    }
    caps->count = list.count;
    return true;
}
