/* The members of scene_kernels, under their link names. */
#ifndef RASTRUM_KERNELS_TASKS_H
#define RASTRUM_KERNELS_TASKS_H

#include "kernels/kernels.h"
#include "simd/lanes.h"

row_task project_panorama KERNEL(project_panorama);
row_task blur_sky KERNEL(blur_sky);
row_task comb_distances KERNEL(comb_distances);
row_task find_horizons KERNEL(find_horizons);
row_task smooth_occlusion KERNEL(smooth_occlusion);
row_task flatten_across KERNEL(flatten_across);
row_task flatten_down KERNEL(flatten_down);
row_task find_contact_shadow KERNEL(find_contact_shadow);

#endif
