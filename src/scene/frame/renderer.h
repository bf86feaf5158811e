/* What a renderer keeps from frame to frame. */
#ifndef RASTRUM_SCENE_FRAME_RENDERER_H
#define RASTRUM_SCENE_FRAME_RENDERER_H

#include "scene/frame/ground.h"
#include "scene/frame/occlusion.h"
#include "scene/frame/shadows.h"

struct rst_renderer {
    rst_context *context;
    frame_setup setup;
    canvas colors, data;
    array downsampled, normals; /* pixels */
    kept_texture behind_glass;
    occlusion_maps occlusion;
    ground_shadow ground;
    size_t camera_count;
    shadow_maps shadows[]; /* for each camera */
};

#endif
