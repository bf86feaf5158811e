/* Drawing a frame: its setup gives a list of draws, and each pass consumes that list. */
#ifndef RASTRUM_FRAME_FRAME_H
#define RASTRUM_FRAME_FRAME_H

#include "frame/draw_list.h"
#include "frame/outside.h"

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
    array meshes;     /* the coarse meshes made so far */
    size_t last_mesh; /* where the next search among them starts */
    array enlarged;   /* pixels */
} draft_memory;

/* The frame that is being drawn, and the memory that is kept for the next. */
typedef struct frame_renderer {
    rst_context *context;
    frame_setup setup;
    draw_store store;
    draw_list list;

    canvas colors, data;
    array downsampled, normals; /* pixels */
    kept_texture behind_glass;
    shadow_maps *shadows; /* for each camera */
    size_t camera_count;
    occlusion_maps occlusion;
    ground_shadow ground;
    draft_memory draft;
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
