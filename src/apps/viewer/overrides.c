#include "viewer/viewer.h"

#include "camera/choice.h"
#include "common/system/program.h"

/* The one list of the options that keys override. */
static void copy_overrides(rst_render_options *to, const rst_render_options *from)
{
    to->has_shading = from->has_shading;
    to->shading = from->shading;
    to->has_cull = from->has_cull;
    to->cull = from->cull;
    to->wireframe = from->wireframe;
    to->edges = from->edges;
    to->outline = from->outline;
    to->drawing = from->drawing;
    to->hidden_lines = from->hidden_lines;
    to->shadows = from->shadows;
    to->samples = from->samples;
    to->show = from->show;
    to->outside = from->outside;
    to->camera.projection = from->camera.projection;
}

void overrides_clear(viewer_state *viewer)
{
    copy_overrides(&viewer->options, &(rst_render_options){0});
    viewer->home.projection = RST_PROJECTION_DEFAULT;
    viewer->stale = true;
}

static void print_overrides(FILE *out, const void *options)
{
    rst_render_options overrides = {0};
    copy_overrides(&overrides, options);
    if (overrides.outside)
        fputs(" --outside", out);
    overrides.outside = false; /* or its angles would be printed too */
    print_scene_flags(out, overrides, &(load_options){0});
}

char *overrides_describe(const viewer_state *viewer)
{
    return program_collect_text(print_overrides, &viewer->options, &(size_t){0});
}

void overrides_set_parallel(viewer_state *viewer, bool parallel)
{
    rst_render_options *options = &viewer->options;
    options->camera.projection = RST_PROJECTION_DEFAULT;
    scene_camera own;
    if (rsti_camera_choose(viewer->document.scene, 0, options, 1, &own, NULL) != RST_OK ||
        rsti_camera_is_parallel(&own) != parallel)
        options->camera.projection = parallel ? RST_PROJECTION_ORTHO : RST_PROJECTION_PERSPECTIVE;
}

void overrides_set_shadows(viewer_state *viewer, bool on)
{
    const rst_switch wanted = on ? RST_SWITCH_ON : RST_SWITCH_OFF;
    const bool as_in_file = on == rst_scene_describe(viewer->document.scene)->shadows;
    viewer->options.shadows = as_in_file ? RST_SWITCH_DEFAULT : wanted;
}

void overrides_set_samples(viewer_state *viewer, int samples)
{
    const bool as_in_file = samples == rst_scene_describe(viewer->document.scene)->samples;
    viewer->options.samples = as_in_file ? 0 : samples;
}
