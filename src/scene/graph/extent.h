/* How far geometry reaches in given directions: all that framing and shadow maps need to know. */
#ifndef RASTRUM_GRAPH_EXTENT_H
#define RASTRUM_GRAPH_EXTENT_H

#include "graph/placement.h"
#include "model/bounds.h"

enum { EXTENT_DIRECTIONS = 8 };

#define EVERY_CAMERA UINT32_MAX

/* Evenly spaced times of a scene's animation. */
typedef struct moments {
    rst_scene *scene;
    const rst_render_options *options; /* which say what plays, and what is hidden */
    double first, step;                /* in seconds */
    int count;
} moments;

/* Which placements to measure. */
typedef struct selection {
    const placement *items;
    size_t count;
    uint32_t camera; /* only what it can show; EVERY_CAMERA takes even unseen and shrunken parts */
    bool casters_only;
    const placement *except; /* optional */
    /* Unless zero, a unit axis through the origin of the measurement: take every position that the
     * geometry passes through as it turns round that. */
    rst_vec3 sweep;
    const model_bounds *fence; /* optional: only the vertices in this box of the world */
    /* Optional: all the scene's placements at each of these, in place of `items`. Measuring then
     * leaves the scene placed as at the last. */
    const moments *throughout;
} selection;

static inline bool rsti_selection_has(const selection *what, const placement *item)
{
    return (what->camera == EVERY_CAMERA ||
            (item->object->camera == what->camera && !item->unseen)) &&
           (!what->casters_only || item->object->casts_shadow) && item != what->except;
}

static inline bool bounds_hold(const model_bounds *box, rst_vec3 p)
{
    return p.x >= box->min.x && p.x <= box->max.x && p.y >= box->min.y && p.y <= box->max.y &&
           p.z >= box->min.z && p.z <= box->max.z;
}

/* reach[i] is the greatest dot(directions[i], p - origin) of any finite vertex p. False if there is
 * no such vertex. */
bool rsti_reach(const selection *what, rst_vec3 origin,
                const rst_vec3 directions[EXTENT_DIRECTIONS], double reach[EXTENT_DIRECTIONS]);

/* The least and greatest of the same along three axes, or along x, y and z for NULL. Where there is
 * no vertex it returns false, with a box of zeros. */
bool rsti_extent(const selection *what, rst_vec3 origin, const rst_vec3 axes[3], model_bounds *box);

typedef struct bounding_sphere {
    rst_vec3 centre;
    double radius; /* 0 where there is no vertex */
} bounding_sphere;

/* About the middle of the geometry's box, and at most 2% larger than it need be. */
bounding_sphere rsti_bounding_sphere(selection what);

/* bulk.c: whether a few strays make the geometry several times as large as most of it is. If so,
 * gives a box that leaves them out. */
bool rsti_find_bulk(const selection *what, model_bounds *fence);

/* After a frame with these flags: whether its camera was fitted to such strays. */
bool rsti_strays_set_the_framing(const rst_scene *scene, const rst_camera_options *flags);

#endif
