/* One framing for all the frames of a clip. Finding it poses the scene at each of them, so the
 * scene keeps it for as long as neither it nor the options change. */
#include "frame/setup.h"

#include "graph/players.h"
#include "options/table.h"

/* A longer clip is measured at this many moments. */
enum { MOST_MOMENTS = 2000 };

struct clip_framing {
    bool known;
    uint64_t question; /* a hash of all that the answer depends on */
    resolved_camera camera;
    double floor;
};

static uint64_t hash_of_question(const frame_setup *setup)
{
    rst_render_options options = setup->options;
    options.has_time = false;
    const uint64_t seed = 2 * rsti_scene_revision(setup->scene) + (options.turntable > 0);
    return rsti_options_hash(rsti_camera_table, &options.camera,
                             rsti_options_hash(rsti_render_table, &options, seed));
}

static void find_framing(const frame_setup *setup, framing request, struct clip_framing *found)
{
    const rst_render_options *options = &setup->options;
    const int frames = rst_scene_count_frames(setup->scene, options);
    const int count = min_int(frames, MOST_MOMENTS);
    const moments clip = {setup->scene, options, .step = frames / options->fps / count, count};
    model_bounds fence;
    if (options->camera.which == RST_CAMERA_BULK && request.what.camera == 0) {
        rsti_place(setup->scene, options, 0);
        selection start = rsti_camera_selection(setup, 0);
        start.fence = NULL;
        request.what.fence = rsti_find_bulk(&start, &fence) ? &fence : NULL;
    }
    request.what.throughout = &clip;
    found->camera = rsti_fit_camera(&request);
    if (options->ground == RST_SWITCH_ON) {
        rst_vec3 axes[3];
        model_bounds box;
        rsti_level_axes(setup, &found->camera, axes);
        request.what.casters_only = true;
        (void)rsti_extent(&request.what, (rst_vec3){0}, axes, &box);
        found->floor = box.min.y;
    }
    rsti_place(setup->scene, options, options->time);
}

bool rsti_fit_camera_to_clip(frame_setup *setup, const framing *request, viewpoint *point)
{
    rst_scene *scene = setup->scene;
    if (!scene->clip_framings)
        scene->clip_framings =
            rsti_scene_allocate(scene, scene->camera_count, sizeof *scene->clip_framings);
    if (!scene->clip_framings)
        return false;
    struct clip_framing *kept = &scene->clip_framings[request->what.camera];
    const uint64_t question = hash_of_question(setup);
    if (!kept->known || kept->question != question)
        find_framing(setup, *request, kept);
    kept->known = true;
    kept->question = question;
    point->camera = kept->camera;
    point->floor = kept->floor;
    return true;
}
