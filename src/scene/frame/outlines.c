/* Which edges of each object are drawn, and where a section's plane cuts it. */
#include "frame/drawing.h"

#include "model/primitives.h"
#include "options/options.h"

#include <string.h>

/* An object's parts are welded together, so that no border shows between them. Past this many
 * triangles the rest are taken separately, which bounds the memory for a field of instances. */
enum { MOST_WELDED_TRIANGLES = 4000000 };

static const double default_crease_angle = 30;

/* A bend of exactly the crease angle, as round a prism of twelve sides, is never a crease. */
static const double crease_slack = 0.25;

/* The sine of the least angle between the line of sight and a wing that is not seen edge on. */
static const double edge_on = 1e-4;

typedef struct outliner {
    drawing *found;
    draw_store *store;
    const frame_setup *setup;
    welded_surface surface;
    array numbers; /* uint32_t: the surface's point for each vertex of a mesh */
    array cuts;    /* shell_cut */
    double crease_cosine;
} outliner;

bool rsti_has_drawing(const frame_setup *setup)
{
    bool cut = false;
    for (size_t i = 0; i < setup->scene->camera_count; i++)
        cut = cut || setup->viewpoints[i].cut;
    return cut || draws_outlines(&setup->options);
}

/* A float has 24 bits, and the last few are rounding errors of the file's maker. */
static double tolerance_of(const placement *item)
{
    const model_bounds *box = &item->part->bounds;
    const rst_vec3 greatest = {larger(-box->min.x, box->max.x), larger(-box->min.y, box->max.y),
                               larger(-box->min.z, box->max.z)};
    return 0x1p-19 * rst_vec3_length(rst_mat4_transform_direction(item->to_world, greatest));
}

/* Those that are not finite get the point MESH_NONE. */
static bool weld_vertices(outliner *self, const scene_draw *draw)
{
    welded_surface *surface = &self->surface;
    const uint32_t count = draw->mesh->vertex_count;
    if (!array_resize(&self->numbers, count, sizeof(uint32_t)) ||
        !rsti_welder_reserve(&surface->table, surface->points.count + count))
        return false;
    uint32_t *numbers = self->numbers.items;
    for (uint32_t i = 0; i < count; i++) {
        const rst_vec3 point = placed_vertex(draw->item, i);
        numbers[i] = MESH_NONE;
        if (isfinite(point.x + point.y + point.z) &&
            !rsti_welder_add(&surface->table, &surface->points, point, &numbers[i]))
            return false;
    }
    surface->tolerance = larger(surface->tolerance, tolerance_of(draw->item));
    return true;
}

/* One that is not finite keeps its place, as a triangle of no size. */
static bool add_triangles(outliner *self, const scene_draw *draw)
{
    const uint32_t count = rsti_primitive_count(draw->mesh);
    uint32_t *corners = weld_vertices(self, draw) ? array_extend(&self->surface.corners,
                                                                 3 * (size_t)count, sizeof *corners)
                                                  : NULL;
    const uint32_t *numbers = self->numbers.items;
    const bool mirrored = rst_mat4_mirrors(draw->item->to_world);
    for (uint32_t t = 0; corners && t < count; t++, corners += 3) {
        uint32_t v[3];
        rsti_primitive_vertices(draw->mesh, t, v);
        corners[0] = numbers[v[0]];
        corners[1] = numbers[v[1 + mirrored]];
        corners[2] = numbers[v[2 - mirrored]];
        if (corners[0] == MESH_NONE || corners[1] == MESH_NONE || corners[2] == MESH_NONE)
            memset(corners, 0, 3 * sizeof *corners);
    }
    return corners != NULL;
}

/* Wings that continue each other point opposite ways. An edge is on the silhouette where both lie
 * on the same side of the plane through it and the eye, or just one lies in that plane. No winding
 * and no stored normal has a say. */
static bool is_drawn(const outliner *self, const surface_edge *edge, const resolved_camera *camera)
{
    const welded_surface *surface = &self->surface;
    if (edge->wings != 2)
        return true;
    const rst_vec3 first = rsti_wing_direction(surface, edge->ends, edge->apexes[0]);
    const rst_vec3 second = rsti_wing_direction(surface, edge->ends, edge->apexes[1]);
    if (-dot(first, second) < self->crease_cosine)
        return true;
    const rst_vec3 start = surface_point(surface, edge->ends[0]);
    const rst_vec3 across = rst_vec3_normalize(
        rst_vec3_cross(rst_vec3_sub(surface_point(surface, edge->ends[1]), start),
                       rsti_toward_eye(camera, start)));
    const double sides[2] = {dot(across, first), dot(across, second)};
    const int seen_edge_on = (fabs(sides[0]) < edge_on) + (fabs(sides[1]) < edge_on);
    return seen_edge_on == 1 || (seen_edge_on == 0 && sides[0] * sides[1] > 0);
}

static double height_over(const rst_vec4 *plane, rst_vec3 p)
{
    return plane->x * p.x + plane->y * p.y + plane->z * p.z + plane->w;
}

/* Always from the same end, so that the triangles on both sides of an edge get the same bits. */
static rst_vec3 crossing(const rst_vec4 *plane, rst_vec3 kept, rst_vec3 removed)
{
    const double below = height_over(plane, kept);
    return rst_vec3_lerp(kept, removed, below / (below - height_over(plane, removed)));
}

static bool add_line(array *lines, drawn_line line)
{
    drawn_line *added = array_extend(lines, 1, sizeof *added);
    if (added)
        *added = line;
    return added != NULL;
}

static bool add_edges(outliner *self, const scene_draw *draw, const viewpoint *point)
{
    const welded_surface *surface = &self->surface;
    const surface_edge *edges = surface->edges.items;
    for (size_t i = 0; i < surface->edges.count; i++) {
        drawn_line line = {
            {surface_point(surface, edges[i].ends[0]), surface_point(surface, edges[i].ends[1])},
            draw};
        const bool removed[2] = {point->cut && height_over(&point->section, line.ends[0]) > 0,
                                 point->cut && height_over(&point->section, line.ends[1]) > 0};
        if ((removed[0] && removed[1]) || !is_drawn(self, &edges[i], &point->camera))
            continue;
        if (removed[0] != removed[1])
            line.ends[removed[1]] =
                crossing(&point->section, line.ends[removed[0]], line.ends[removed[1]]);
        if (!add_line(&self->found->lines, line))
            return false;
    }
    return true;
}

/* From where the triangle's outline leaves what is kept to where it comes back. False if the plane
 * misses it. */
static bool cut_triangle(const welded_surface *surface, size_t triangle, const rst_vec4 *plane,
                         drawn_line *line)
{
    const uint32_t *corners = (const uint32_t *)surface->corners.items + 3 * triangle;
    bool is_cut = false;
    for (int k = 0; k < 3; k++) {
        const rst_vec3 from = surface_point(surface, corners[k]);
        const rst_vec3 to = surface_point(surface, corners[(k + 1) % 3]);
        const bool comes_back = height_over(plane, from) > 0;
        if (comes_back == (height_over(plane, to) > 0))
            continue;
        line->ends[comes_back] = comes_back ? crossing(plane, to, from) : crossing(plane, from, to);
        is_cut = true;
    }
    return is_cut;
}

/* A line of a closed shell's cut. */
typedef struct shell_cut {
    uint32_t shell, triangle;
    drawn_line line;
} shell_cut;

static int compare_cuts(const void *left, const void *right)
{
    const shell_cut *a = left;
    const shell_cut *b = right;
    if (a->shell != b->shell)
        return a->shell < b->shell ? -1 : 1;
    return a->triangle < b->triangle ? -1 : a->triangle > b->triangle;
}

/* The cuts through open shells are only lines. Those through closed ones are listed by shell. */
static bool find_cuts(outliner *self, const scene_draw *draw)
{
    const welded_surface *surface = &self->surface;
    const rst_vec4 *plane = &self->setup->viewpoints[draw->item->object->camera].section;
    self->cuts.count = 0;
    for (uint32_t t = 0; t < surface->shells.count; t++) {
        drawn_line line = {.draw = draw};
        if (!cut_triangle(surface, t, plane, &line))
            continue;
        if (((const uint8_t *)surface->shell_flags.items)[t] & SHELL_OPEN) {
            if (!add_line(&self->found->lines, line))
                return false;
            continue;
        }
        shell_cut *cut = array_extend(&self->cuts, 1, sizeof *cut);
        if (!cut)
            return false;
        *cut = (shell_cut){((const uint32_t *)surface->shells.items)[t], t, line};
    }
    if (self->cuts.count > 0)
        qsort(self->cuts.items, self->cuts.count, sizeof(shell_cut), compare_cuts);
    return true;
}

/* The shells that start in the draws of one id are one solid, and get one cap. */
static bool add_section(outliner *self, const scene_draw *const *draws, size_t count)
{
    array *lines = &self->found->lines;
    bool ok = find_cuts(self, draws[0]);
    const shell_cut *cuts = self->cuts.items;
    for (size_t i = 0, next = 0, end = 0, cut = 0; ok && i < count; i = next) {
        for (; next < count && draws[next]->item->id == draws[i]->item->id; next++)
            end += rsti_primitive_count(draws[next]->mesh);
        const size_t start = lines->count;
        unsigned flags = 0;
        for (; ok && cut < self->cuts.count && cuts[cut].shell < end; cut++) {
            flags |= ((const uint8_t *)self->surface.shell_flags.items)[cuts[cut].shell];
            ok = add_line(lines, cuts[cut].line);
        }
        if (ok && lines->count > start)
            ok = rsti_add_cap(&self->found->caps, self->store, self->setup, draws[i],
                              (const drawn_line *)lines->items + start, lines->count - start,
                              flags & SHELL_WOUND_BOTH_WAYS);
    }
    return ok;
}

static bool outline_object(outliner *self, const scene_draw *const *draws, size_t count)
{
    const viewpoint *point = &self->setup->viewpoints[draws[0]->item->object->camera];
    const bool outlined = draws_outlines(&self->setup->options);
    if (!outlined && !point->cut)
        return true;
    rsti_surface_reset(&self->surface);
    for (size_t i = 0; i < count; i++)
        if (!add_triangles(self, draws[i]))
            return false;
    return self->surface.points.count == 0 || (rsti_surface_find_edges(&self->surface) &&
                                               (!outlined || add_edges(self, draws[0], point)) &&
                                               (!point->cut || add_section(self, draws, count)));
}

static int compare_placements(const void *left, const void *right)
{
    const placement *a = (*(const scene_draw *const *)left)->item;
    const placement *b = (*(const scene_draw *const *)right)->item;
    return a < b ? -1 : a > b;
}

/* What a stencil test lets through, as of a reflection, is known only in the pass that draws it. */
static bool gets_lines(const scene_draw *draw)
{
    if (!draw->style->is_surface || draw->item->unseen || rsti_primitive_count(draw->mesh) == 0)
        return false;
    const rst_compare test = draw->style->steps[PASS_DATA]->state->stencil.func;
    return test == RST_COMPARE_DEFAULT || test == RST_COMPARE_ALWAYS;
}

/* The draws whose faces can be seen, back in their objects' order. NULL if out of memory. */
static const scene_draw **list_surfaces(draw_store *store, const draw_list *list, size_t *count)
{
    const scene_draw **draws =
        rsti_arena_allocate(&store->memory, list->count * sizeof(scene_draw *));
    *count = 0;
    for (size_t i = 0; draws && i < list->count; i++) {
        const scene_draw *draw = &list->draws[i];
        if (gets_lines(draw))
            draws[(*count)++] = draw;
    }
    if (draws)
        qsort(draws, *count, sizeof(scene_draw *), compare_placements);
    return draws;
}

/* The caps' stencil is then clear to start with, whatever the scene does with it. The list that the
 * lines point into stays in the store. */
static bool put_caps_first(const array *caps, draw_store *store, draw_list *list)
{
    if (caps->count == 0)
        return true;
    scene_draw *all =
        rsti_arena_allocate(&store->memory, (caps->count + list->count) * sizeof *all);
    if (!all)
        return false;
    memcpy(all, caps->items, caps->count * sizeof *all);
    memcpy(all + caps->count, list->draws, list->count * sizeof *all);
    *list = (draw_list){all, caps->count + list->count, caps->count + list->last_blended};
    return true;
}

bool rsti_find_outlines(drawing *found, draw_store *store, const frame_setup *setup,
                        draw_list *list)
{
    const double angle = setup->options.crease_angle;
    outliner self = {found, store, setup};
    self.crease_cosine =
        rst_cos(smaller((angle > 0 ? angle : default_crease_angle) + crease_slack, 180));
    found->lines.count = found->caps.count = 0;
    size_t count = 0;
    const scene_draw **draws = list_surfaces(store, list, &count);
    bool ok = draws != NULL;
    for (size_t first = 0, end = 0; ok && first < count; first = end) {
        size_t triangles = 0;
        while (end < count && draws[end]->item->object == draws[first]->item->object &&
               triangles < MOST_WELDED_TRIANGLES)
            triangles += rsti_primitive_count(draws[end++]->mesh);
        ok = outline_object(&self, draws + first, end - first);
    }
    rsti_surface_free(&self.surface);
    array_free(&self.numbers);
    array_free(&self.cuts);
    return ok && put_caps_first(&found->caps, store, list) && !store->memory.out_of_memory;
}
