/* What is glass, and what lies behind it. */
#include "frame/colors.h"

#include <math.h>

/* The least and the greatest distance of its box from its camera. */
static void find_distances(const frame_setup *setup, const placement *item, double *nearest,
                           double *farthest)
{
    const resolved_camera *camera = &setup->viewpoints[item->object->camera].camera;
    for (int corner = 0; corner < 8; corner++) {
        const rst_vec3 p =
            rst_mat4_transform_point(item->to_world, bounds_corner(&item->part->bounds, corner));
        const double distance = rst_vec3_dot(rst_vec3_sub(camera->eye, p), camera->axes[AXIS_BACK]);
        *nearest = smaller(*nearest, distance);
        *farthest = larger(*farthest, distance);
    }
}

static bool is_glass(const frame_setup *setup, const placement *item)
{
    const rst_render_options *options = &setup->options;
    return is_transmissive(placement_material(item)) &&
           (!options->has_shading || options->shading == RST_SHADING_PBR);
}

bool rsti_find_glass(const frame_setup *setup, double *nearest)
{
    const selection all = rsti_camera_selection(setup, 0);
    *nearest = INFINITY;
    for (size_t i = 0; i < all.count; i++)
        if (is_glass(setup, &all.items[i]))
            find_distances(setup, &all.items[i], nearest, &(double){0});
    return *nearest < INFINITY;
}

bool rsti_shows_through_glass(const frame_setup *setup, double nearest_glass, const placement *item)
{
    double farthest = -INFINITY;
    if (placement_is_blended(item))
        find_distances(setup, item, &(double){0}, &farthest);
    return !is_glass(setup, item) && (!placement_is_blended(item) || farthest > nearest_glass);
}
