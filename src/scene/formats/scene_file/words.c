#include "formats/scene_file/words.h"

#include "camera/choice.h"

const char *const rsti_shading_words[] = {"phong", "gouraud", "flat", "unlit",
                                          "pbr",   "normals", NULL};
const char *const rsti_filter_words[] = {"nearest", "linear", "trilinear", "anisotropic", NULL};
const char *const rsti_wrap_words[] = {"repeat", "clamp", "mirror", NULL};
const char *const rsti_shape_words[] = {"cube",     "sphere", "plane", "torus",
                                        "cylinder", "cone",   NULL};
const char *const rsti_tone_map_words[] = {"neutral", "aces", "none", NULL};
const char *const rsti_cull_words[] = {"none", "back", "front", NULL};
const char *const rsti_projection_words[] = {"perspective", "ortho",   "isometric", "dimetric",
                                             "cavalier",    "cabinet", NULL};
const char *const rsti_view_words[] = {"front", "back",   "left", "right",
                                       "top",   "bottom", "iso",  NULL};

void rsti_camera_set_view(rst_camera_options *camera, int view)
{
    static const double orbits[][2] = {
        {0, 0}, {180, 0}, {-90, 0}, {90, 0}, {0, 90}, {0, -90}, {45, ISOMETRIC_PITCH},
    };
    camera->has_eye = false;
    camera->has_orbit = true;
    camera->yaw = orbits[view][0];
    camera->pitch = orbits[view][1];
    camera->roll = 0;
}
