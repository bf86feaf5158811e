/* Drawing a frame: its setup gives a list of draws, and each pass consumes that list. */
#ifndef RASTRUM_FRAME_FRAME_H
#define RASTRUM_FRAME_FRAME_H

#include "frame/drawing.h"
#include "frame/outside.h"
#include "platform/image.h"

enum { TARGET_IDS = 1, TARGET_DISTANCES, TARGET_NORMALS };

/* Of one camera. */
typedef struct shadow_maps {
    canvas flat, cube;
    kept_texture textures[SCENE_MAX_SHADOWS];
} shadow_maps;

typedef struct occlusion_maps {
    canvas data;
    array scratch; /* float */
    kept_texture shares, distances;
} occlusion_maps;

/* A soft shadow on an unseen floor, just under the geometry of the first camera. */
typedef struct ground_shadow {
    canvas heights;
    struct contact_job *job;
    kept_texture texture;
    bool present; /* in this frame */
    float corners[4][3];
} ground_shadow;

/* What a draft keeps. */
typedef struct draft_memory {
    array meshes;              /* the coarse meshes made so far */
    size_t last_mesh;          /* where the next search among them starts */
    uint64_t meshes_withdrawn; /* as the scene had it when those were made */
    array enlarged;            /* pixels */
} draft_memory;

/* Which triangle each sample shows, by a number from 1, or 0 for none. */
typedef struct triangle_map {
    canvas target;
    rst_image numbers;
    int scale;           /* samples each way in a pixel */
    array counts_before; /* uint32_t: of the triangles before each draw, and then of all */
} triangle_map;

/* 0 beyond the map. */
static inline uint32_t triangle_map_at(const triangle_map *map, int x, int y)
{
    const bool inside = x >= 0 && y >= 0 && x < map->numbers.width && y < map->numbers.height;
    return inside ? ((const uint32_t *)image_row(&map->numbers, y))[x] : 0;
}

/* The frame that is being drawn, and the memory that is kept for the next. */
typedef struct frame_renderer {
    rst_context *context;
    frame_setup setup;
    draw_store store;
    draw_list list;

    canvas colors, data;
    array downsampled, normals, faces, weights; /* pixels */
    kept_texture behind_glass;
    shadow_maps *shadows; /* for each camera */
    size_t camera_count;
    occlusion_maps occlusion;
    ground_shadow ground;
    draft_memory draft;
    triangle_map triangles;
    drawing drawing;
} frame_renderer;

/* Release it whatever this returns. */
rst_status rsti_frames_create(frame_renderer *frames, rst_context *context, rst_scene *scene,
                              rst_error *error);
void rsti_frames_release(frame_renderer *frames);

/* The steps of a frame, for whoever wants to step in between them. */

/* 1. Fills in the setup, and the frame's camera. */
rst_status rsti_frame_prepare(frame_renderer *frames, const rst_render_options *options,
                              rst_frame *frame, rst_error *error);

/* 2. Makes the list, and draws its shadow maps. For a draft the setup's picture first shrinks. */
rst_status rsti_frame_list_draws(frame_renderer *frames, rst_error *error);

/* 3. Draws the list's pictures. */
rst_status rsti_frame_draw_list(frame_renderer *frames, rst_frame *frame, rst_error *error);

/* All three. */
rst_status rsti_frame_draw(frame_renderer *frames, const rst_render_options *options,
                           rst_frame *frame, rst_error *error);

/* colors.c: runs a pass of a list's colours, at the picture's supersampled size. On a background
 * that is not opaque, they come out premultiplied. */
rst_status rsti_color_pass(const frame_renderer *frames, const draw_list *list,
                           const rst_pass_desc *pass, rst_error *error);

/* The frame's colours, and the maps that they need. */
rst_status rsti_draw_colors(frame_renderer *frames, rst_frame *frame, rst_error *error);

/* data.c: ids, distances and perhaps normals, at `scale` times the picture's size. They have one
 * sample, so that the values are those at the pixels' centres. */
rst_status rsti_data_pass(const frame_renderer *frames, canvas *target, pass_kind kind, int scale,
                          rst_error *error);

/* Gives the frame its data pictures, or for PASS_Z_BUFFER paints its colours as greys. */
rst_status rsti_draw_data(frame_renderer *frames, pass_kind kind, rst_frame *frame,
                          rst_error *error);

/* triangle_map.c: fills in the renderer's. */
rst_status rsti_map_triangles(frame_renderer *frames, int scale, rst_error *error);

typedef struct mapped_triangle {
    const scene_draw *draw;
    uint32_t index;      /* in its mesh */
    rst_vec3 corners[3]; /* in the world */
} mapped_triangle;

/* The place in the list of the draw that a number belongs to, and its triangle. */
size_t rsti_mapped_draw(const triangle_map *map, uint32_t number);
mapped_triangle rsti_mapped_triangle(const frame_renderer *frames, uint32_t number);

/* faces.c: gives the frame its faces and barycentrics. */
rst_status rsti_draw_faces(frame_renderer *frames, rst_frame *frame, rst_error *error);

/* visibility.c: inks the drawing's lines and hatches over premultiplied colours. */
rst_status rsti_ink_drawing(frame_renderer *frames, const rst_image *color, rst_error *error);

/* shadows.c: draws a map for each light that wants one, and gives it to the light. */
rst_status rsti_draw_shadow_maps(frame_renderer *frames, rst_error *error);

/* occlusion.c: finds ambient occlusion from the frame's distances, and gives it to every view. */
rst_status rsti_draw_occlusion(frame_renderer *frames, rst_error *error);

/* ground.c: the first makes the ground's shadow, and the second queues it in an open pass. */
rst_status rsti_prepare_ground(frame_renderer *frames, rst_error *error);
void rsti_submit_ground(const frame_renderer *frames);

/* draft.c: switches off what the options' level of draft goes without. */
void rsti_draft_options(rst_render_options *options);

/* How many times as wide a level's pixels are. */
int rsti_draft_shrink(int level);

/* Shrinks the setup's picture, and makes its list with coarser meshes. False if out of memory. */
bool rsti_draft_list_draws(frame_renderer *frames);

void rsti_draft_release(draft_memory *draft);

#endif
