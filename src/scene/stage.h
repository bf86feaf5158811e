/* A frame before anything is drawn: the geometry in place, and each camera with its lights. */
#ifndef RASTRUM_SCENE_STAGE_H
#define RASTRUM_SCENE_STAGE_H

#include "scene/extent.h"
#include "scene/shot.h"

typedef struct viewpoint {
    shot camera;
    rst_rect viewport; /* of the objects that have none of their own */
    local_space space;
    /* In that space, for that viewport. `pbr` has an environment, and so needs fewer lamps. */
    rst_view view, pbr_view;
    rst_light *lights;
} viewpoint;

typedef struct stage {
    rst_scene *scene;
    rst_render_options options; /* with the size, samples, background and time filled in */
    placement_list placements;  /* in drawing order */
    viewpoint *viewpoints;      /* one for each of the scene's cameras */
    rst_light *lights;
} stage;

/* Release the stage whatever this returns. */
rst_status rsti_stage_create(rst_scene *scene, stage *set, rst_error *error);
void rsti_stage_release(stage *set);

/* Checks the options, which may be NULL, and sets everything up for them. Allocates nothing. */
rst_status rsti_stage_prepare(stage *set, const rst_render_options *options, rst_error *error);

/* What one of the cameras draws. */
subject rsti_stage_subject(const stage *set, size_t camera);

rst_rect rsti_stage_viewport(const stage *set, const scene_object *object);

#endif
