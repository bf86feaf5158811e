/* A row starts with its name, type, member, placeholder, help and range; option.h has the rest.
 * The tests named `option_docs` and `python` say which documents and signatures a new row needs. */
#include "options/table.h"

#include "camera/choice.h"
#include "platform/assert.h"

#include <math.h>

const char *const rsti_shading_words[] = {"phong", "gouraud", "flat", "unlit",
                                          "pbr",   "normals", NULL};
const char *const rsti_filter_words[] = {"nearest", "linear", "trilinear", "anisotropic", NULL};
const char *const rsti_wrap_words[] = {"repeat", "clamp", "mirror", NULL};
const char *const rsti_shape_words[] = {"cube",     "sphere", "plane", "torus",
                                        "cylinder", "cone",   NULL};
const char *const rsti_cull_words[] = {"none", "back", "front", NULL};
const char *const rsti_view_words[] = {"front", "back",   "left", "right",
                                       "top",   "bottom", "iso",  NULL};
static const char *const tone_map_words[] = {"neutral", "aces", "none", NULL};
static const char *const show_words[] = {"color", "depth", "overdraw", NULL};
static const char *const stage_words[] = {"object", "world",  "eye",     "clipped",
                                          "ndc",    "window", "picture", NULL};
static const char *const framing_words[] = {"bulk", "fit", NULL};
static const char *const projection_words[] = {"perspective", "ortho",   "isometric", "dimetric",
                                               "cavalier",    "cabinet", NULL};
static const char *const axis_words[] = {"x", "y", "z", NULL};
static const char *const plate_words[] = {"all", NULL};
static const char *const isa_words[] = {"auto", "portable", "avx2", "avx512", NULL};

static bool is_sample_count(const double *numbers)
{
    return numbers[0] == 1 || numbers[0] == 4;
}

bool rsti_is_plane(const double *numbers)
{
    return numbers[0] != 0 || numbers[1] != 0 || numbers[2] != 0;
}

#define AT(member) offsetof(rst_render_options, member)
#define HAS(member) BOOL_AT(rst_render_options, member)

const option rsti_render_table[] = {
    {"size", OPTION_INT, AT(width), "WxH|N", "the picture's size (1280x720); N is NxN",
     .range = {1, RST_MAX_SIZE}, .count = 2, .separator = 'x', .one_for_both = true,
     .expected = "WIDTHxHEIGHT, each from 1 to 16384"},
    {"samples", OPTION_INT, AT(samples), "1|4", "samples a pixel (4 for a model, 1 for a scene)",
     .allows = is_sample_count, .expected = "1 or 4"},
    {"supersample", OPTION_INT, AT(supersample), "1..4",
     "draw this many times as wide and high, and average", .range = {1, RST_MAX_SUPERSAMPLE}},
    {"background", OPTION_COLOR, AT(background), "COLOR",
     "R,G,B[,A] from 0 to 1, #RRGGBB[AA] or transparent", .range = {0, 1},
     .given = HAS(has_background),
     .expected = "R,G,B or R,G,B,A from 0 to 1, #RRGGBB, #RRGGBBAA or transparent"},
    {"shading", OPTION_WORD, AT(shading), "NAME", "for all materials", .words = rsti_shading_words,
     .given = HAS(has_shading), .closed = NO_KEY},
    {"wireframe", OPTION_BOOL, AT(wireframe), .help = "draw triangles' edges only",
     .closed = NO_KEY},
    {"edges", OPTION_BOOL, AT(edges), .help = "draw triangles' edges over their faces",
     .closed = NO_KEY},
    {"outline", OPTION_SWITCH, AT(outline),
     .help = "draw silhouettes, creases and borders over the shading"},
    {"drawing", OPTION_SWITCH, AT(drawing), .help = "draw only those lines, black on white"},
    {"hidden_lines", OPTION_SWITCH, AT(hidden_lines), .help = "add the hidden ones, dashed"},
    {"crease_angle", OPTION_DOUBLE, AT(crease_angle), "DEGREES",
     "a sharper bend than this is a crease (30)", .range = {0, 180, EXCEPT_LEAST}},
    {"outline_width", OPTION_FLOAT, AT(outline_width), "PIXELS", "of those lines (2)",
     .range = {0, 64, EXCEPT_LEAST}},
    {"scale", OPTION_DOUBLE, AT(scale), "PIXELS", "for each unit, in a parallel projection",
     .range = {0, FLT_MAX, EXCEPT_LEAST}},
    {"section", OPTION_DOUBLE, AT(section), "A,B,C,D",
     "cut away where Ax + By + Cz + D > 0, and cap closed solids", .count = 4,
     .given = HAS(has_section), .allows = rsti_is_plane, .expected = PLANE_EXPECTED},
    {"hide", OPTION_NAMES, AT(hide), "NAME", "leave out an object or a node; may be repeated",
     .expected = "a name, and at most 64 of them; a * in one stands for any characters"},
    {"up_axis", OPTION_WORD, AT(up_axis), "AXIS", "for the camera, the ground and the environment",
     .words = axis_words, .first_word = RST_AXIS_X},
    {"cull", OPTION_WORD, AT(cull), "FACES", "those to leave out", .words = rsti_cull_words,
     .given = HAS(has_cull), .closed = NO_KEY},
    {"point_size", OPTION_FLOAT, AT(point_size), "PIXELS", "the side of each point",
     .range = {0, RST_MAX_POINT_SIZE, EXCEPT_LEAST}},
    {"shadows", OPTION_SWITCH, AT(shadows), .help = "cast shadows", .closed = NO_KEY},
    {"occlusion", OPTION_SWITCH, AT(occlusion), .help = "darken recesses and corners"},
    {"ground", OPTION_SWITCH, AT(ground), .help = "put a soft shadow on an unseen floor"},
    {"skybox", OPTION_SWITCH, AT(skybox), .help = "show the environment as the background"},
    {"exposure", OPTION_FLOAT, AT(exposure), "FACTOR", "multiply pbr's light by this",
     .range = {0, DBL_MAX, EXCEPT_LEAST}},
    {"tone_map", OPTION_WORD, AT(tone_map), "NAME", "for pbr", .words = tone_map_words,
     .given = HAS(has_tone_map)},
    {"animation", OPTION_TEXT, AT(animation), "NAME|N|none",
     "the clip to play; none is the rest pose"},
    {"time", OPTION_DOUBLE, AT(time), "SECONDS", "the moment of the animation",
     .given = HAS(has_time)},
    {"fps", OPTION_DOUBLE, AT(fps), "N", "numbered frames of the clip, all with one framing",
     .range = {0, 1000, EXCEPT_LEAST}},
    {"show", OPTION_WORD, AT(show), "NAME", "what to draw", .words = show_words, .closed = NO_KEY},
    {"outside", OPTION_BOOL, AT(outside), .help = "look from outside at the camera's frustum",
     .closed = FLAG_ONLY},
    {"outside_orbit", OPTION_DOUBLE, AT(outside_yaw), "YAW,PITCH",
     "the same, turned by these angles", .count = 2, .given = HAS(outside), .closed = FLAG_ONLY,
     .expected = "YAW,PITCH in degrees"},
    {"stage", OPTION_DOUBLE, AT(stage), "NAME|1..7", "show a space",
     .range = {RST_STAGE_OBJECT, RST_STAGE_PICTURE}, .words = stage_words,
     .first_word = RST_STAGE_OBJECT, .closed = FLAG_ONLY,
     .expected = "object, world, eye, clipped, ndc, window, picture or a number from 1 to 7"},
    {"stage_object", OPTION_INT, AT(stage_object), "ID",
     "the object whose space and camera that, or --outside, shows", .range = {1, DBL_MAX},
     .closed = FLAG_ONLY},
    {"stage_zoom", OPTION_DOUBLE, AT(stage_zoom), "FACTOR", "enlarge that view",
     .range = {0, FLT_MAX, EXCEPT_LEAST}, .closed = FLAG_ONLY},
    {"captions", OPTION_SWITCH, AT(captions), .help = "write a stage's name, words and matrix",
     .closed = FLAG_ONLY},
    {"text_scale", OPTION_INT, AT(text_scale), "1..8",
     "the size of the text of a stage, a replay or the magnifier", .range = {1, 8},
     .closed = FLAG_ONLY},
    {"replay", OPTION_DOUBLE, AT(replay), "N[.SHARE]",
     "stop in the Nth triangle, with colour beside the Z-buffer", .range = {1, DBL_MAX},
     .closed = FLAG_ONLY, .expected = "a triangle's number from 1, such as 12 or 12.5"},
    {"magnify", OPTION_INT, AT(magnify_x), "X,Y", "show a pixel's trace, samples and triangle",
     .count = 2, .given = HAS(magnify), .closed = FLAG_ONLY,
     .expected = "X,Y in pixels from the top left"},
    {"draft", OPTION_INT, AT(draft), "0..5", "a quicker, rougher picture, as while dragging",
     .range = {0, RST_MAX_DRAFT}, .closed = FLAG_ONLY},
    {0},
};

void rsti_camera_set_view(rst_camera_options *camera, int view)
{
    static const double orbits[][2] = {
        {0, 0}, {180, 0}, {-90, 0}, {90, 0}, {0, 90}, {0, -90}, {45, ISOMETRIC_PITCH},
    };
    RSTI_ASSERT((size_t)view < sizeof orbits / sizeof orbits[0]);
    camera->has_eye = false;
    camera->has_orbit = true;
    camera->yaw = orbits[view][0];
    camera->pitch = orbits[view][1];
    camera->roll = 0;
}

static bool expand_view(void *camera, const option_value *value)
{
    rsti_camera_set_view(camera, (int)value->numbers[0]);
    return true;
}

static bool expand_ortho(void *camera, const option_value *value)
{
    (void)value;
    ((rst_camera_options *)camera)->projection = RST_PROJECTION_ORTHO;
    return true;
}

static bool has_focal_lengths(const double *numbers)
{
    return numbers[0] > 0 && numbers[1] > 0;
}

static bool has_area(const double *sides)
{
    return sides[0] != sides[1] && sides[2] != sides[3];
}

#undef AT
#undef HAS
#define AT(member) offsetof(rst_camera_options, member)
#define HAS(member) BOOL_AT(rst_camera_options, member)

const option rsti_camera_table[] = {
    {"camera", OPTION_INT, AT(which), "N|NAME",
     "a model's Nth, or one that frames all but strays, or all", .range = {1, DBL_MAX},
     .words = framing_words, .first_word = RST_CAMERA_BULK, .closed = NO_KEY,
     .expected = "fit, bulk, or the number of one of the model's cameras"},
    {"eye", OPTION_DOUBLE, AT(eye), "X,Y,Z", "where the camera is", .count = 3,
     .given = HAS(has_eye), .displaces = HAS(has_orbit),
     .expected = "three numbers, as in 1,2.5,-3"},
    {"target", OPTION_DOUBLE, AT(target), "X,Y,Z", "what it looks at", .count = 3,
     .given = HAS(has_target)},
    {"up", OPTION_DOUBLE, AT(up), "X,Y,Z", "which way is up (+y; +z for STL and 3MF)", .count = 3,
     .given = HAS(has_up)},
    {"orbit", OPTION_DOUBLE, AT(yaw), "YAW,PITCH[,ROLL]", "look from these angles", .count = 3,
     .last_optional = true, .given = HAS(has_orbit), .displaces = HAS(has_eye),
     .expected = "YAW,PITCH or YAW,PITCH,ROLL in degrees"},
    {"view", OPTION_WORD, 0, "NAME", "look from", .words = rsti_view_words, .expand = expand_view},
    {"distance", OPTION_DOUBLE, AT(distance), "D", "from the eye to the target",
     .range = {0, DBL_MAX, EXCEPT_LEAST}},
    {"fovy", OPTION_DOUBLE, AT(fovy), "DEGREES", "the vertical field of view",
     .range = {0, 180, EXCEPT_LEAST | EXCEPT_MOST}},
    {"intrinsics", OPTION_DOUBLE, AT(intrinsics), "FX,FY,CX,CY", "a pinhole camera's, in pixels",
     .count = 4, .given = HAS(has_intrinsics), .allows = has_focal_lengths,
     .expected = "FX,FY,CX,CY in pixels, with FX and FY above 0"},
    {"extents", OPTION_DOUBLE, AT(extents), "L,R,B,T", "what a parallel projection shows",
     .count = 4, .given = HAS(has_extents), .allows = has_area, .closed = NO_KEY,
     .expected = "LEFT,RIGHT,BOTTOM,TOP, with some width and height"},
    {"ortho", OPTION_BOOL, .help = "short for --projection ortho", .expand = expand_ortho,
     .closed = FLAG_ONLY},
    {"projection", OPTION_WORD, AT(projection), "NAME", "one of", .words = projection_words,
     .first_word = RST_PROJECTION_PERSPECTIVE},
    {"near", OPTION_DOUBLE, AT(near_plane), "D", "the distance of the near plane",
     .given = HAS(has_near)},
    {"far", OPTION_DOUBLE, AT(far_plane), "D", "the distance of the far plane",
     .given = HAS(has_far)},
    {0},
};

#undef AT
#define AT(member) offsetof(rst_load_desc, member)

const option rsti_load_table[] = {
    {"variant", OPTION_TEXT, AT(variant), "NAME|N", "one of a glTF file's sets of materials"},
    {"filter", OPTION_WORD, AT(filter), "NAME", "for every texture", .words = rsti_filter_words,
     .first_word = RST_TEXTURE_FILTER_NEAREST},
    {"part_ids", OPTION_BOOL, AT(part_ids),
     .help = "an id for each part of the models in a scene file"},
    {"plate", OPTION_INT, AT(plate), "N|all", "of a slicer's project (1): a number, or",
     .range = {1, DBL_MAX}, .words = plate_words, .first_word = RST_PLATE_ALL,
     .expected = "all, or a plate's number from 1"},
    {"confined", OPTION_BOOL, AT(confined),
     .help = "read only files in the input's folder and below", .closed = NO_KEY},
    {0},
};

const option rsti_context_table[] = {
    {"threads", OPTION_INT, offsetof(rst_context_desc, threads), "N",
     "how many (every CPU that the process may use)", .range = {0, RST_MAX_THREADS},
     .expected = "1 to 256, or 0 for every CPU"},
    {"isa", OPTION_WORD, offsetof(rst_context_desc, isa), "NAME", "the instructions",
     .words = isa_words},
    {0},
};

#undef AT
#define AT(member) offsetof(rst_material, member)

const option rsti_material_table[] = {
    {"shading", OPTION_WORD, AT(shading), .words = rsti_shading_words},
    {"color", OPTION_COLOR, AT(color), .range = {0, 1},
     .expected = "three or four numbers, from 0 to 1"},
    {"specular", OPTION_RGB, AT(specular)},
    {"shininess", OPTION_FLOAT, AT(shininess), .range = {0, INFINITY}},
    {"metallic", OPTION_FLOAT, AT(metallic), .range = {0, 1}},
    {"roughness", OPTION_FLOAT, AT(roughness), .range = {0, 1}},
    {"emissive", OPTION_RGB, AT(emissive)},
    {"alpha_cutoff", OPTION_FLOAT, AT(alpha_cutoff), .range = {0, 1}, .closed = NO_KEY},
    {"two_sided", OPTION_BOOL, AT(two_sided)},
    {"affine", OPTION_BOOL, AT(affine), .closed = NO_KEYWORD},
    {0},
};
