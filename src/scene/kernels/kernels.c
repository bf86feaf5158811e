#include "kernels/tasks.h"

extern const struct scene_kernels this_isa_kernels KERNEL(scene_kernels);

const struct scene_kernels this_isa_kernels = {project_panorama, blur_sky,           comb_distances,
                                               find_horizons,    smooth_occlusion,   flatten_across,
                                               flatten_down,     find_contact_shadow};
