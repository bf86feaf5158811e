/* A 3MF package, as its reader's files share it.
 *
 * A package is a ZIP archive, and its files are called parts. The model parts are parsed first,
 * into resources, and then what a slicer has added. The build items of one plate are followed down
 * through the components, and each object that they reach is given meshes, once. */
#ifndef RASTRUM_FORMATS_3MF_PACKAGE_H
#define RASTRUM_FORMATS_3MF_PACKAGE_H

#include "formats/soup.h"
#include "io/xml.h"
#include "io/zip.h"
#include "model/bounds.h"
#include "platform/assert.h"

#define NO_ID UINT32_MAX

/* As a triangle's group: its property is the number of a filament. */
#define FILAMENT_GROUP (NO_ID - 1)

enum { MAX_LAYERS = 8, MAX_COMPONENT_DEPTH = 256 };
enum { MAX_PLATES = 256, MAX_FILAMENTS = 256, MAX_RECOLORED_MESHES = 1 << 18 };

/* Paint may add this many triangles to a package, and some for each of its bytes. */
enum { PIECE_ALLOWANCE = 1 << 20, PIECES_PER_BYTE = 4 };

typedef enum resource_kind {
    RESOURCE_OBJECT,
    RESOURCE_MATERIALS, /* base or composite */
    RESOURCE_COLORS,
    RESOURCE_PICTURE,
    RESOURCE_COORDINATES,
    RESOURCE_LAYERS,
} resource_kind;

/* Ids count within one part. */
typedef struct resource_id {
    uint32_t part, id;
} resource_id;

/* A value's number in a soup. Each object has a new soup, so this holds only while `soup` equals
 * the package's count of them. */
typedef struct soup_number {
    uint32_t soup, number;
} soup_number;

typedef struct property {
    union {
        uint8_t color[4]; /* sRGB */
        float uv[2];
        uint32_t first_index; /* of its layers', in the group's `indices` */
    };
    soup_number known;
} property;

typedef struct property_group {
    array properties; /* property */
    /* The picture of coordinates, the groups of layers, or the base of composites. */
    uint32_t sources[MAX_LAYERS];
    size_t source_count;
    bool multiplies[MAX_LAYERS];
    array indices; /* uint32_t: into the sources */
} property_group;

typedef struct picture {
    const char *path;
    rst_sampler sampler;
    bool clear_outside[2]; /* in u and in v */
    bool decoded, loaded;  /* for layers and for drawing; each is NULL after a warning */
    rst_image image;
    const rst_texture *texture;
    soup_number material;
} picture;

typedef struct package_triangle {
    uint32_t vertices[3];          /* the first is NO_ID if it is left out */
    uint32_t group, properties[3]; /* the group may be NO_ID */
} package_triangle;

/* Their texts follow one another in the object's `paint_text`. */
typedef struct triangle_paint {
    size_t triangle;
    uint32_t length;
    bool prusa;
} triangle_paint;

/* Also a build item. Filaments and plates count from 1, and 0 is none. */
typedef struct component {
    resource_id object;
    rst_mat4 transform;
    uint32_t filament, plate;
    bool left_out, unprintable;
} component;

typedef struct package_object {
    const char *name;
    uint32_t group, property; /* for triangles that have none */
    array positions;          /* rst_vec3 */
    array triangles;          /* package_triangle */
    array components;         /* component */
    array paints;             /* triangle_paint, in the triangles' order */
    array paint_text;         /* char */
    enum { MESH_DRAWN, MESH_SUPPORT, MESH_OTHER } mesh_type;
    uint32_t filament, instances;
    bool left_out, has_settings, being_counted, measured;
    model_bounds bounds; /* once measured */
    size_t places;       /* of it and of all its components, once counted */
    int levels;
    soup_node meshes;
    size_t plain_meshes; /* the last so many have no colour of their own, and take a filament's */
    rst_vec3 origin;
} package_object;

typedef struct resource {
    resource_kind kind;
    uint32_t part;
    union {
        package_object object;
        property_group group;
        picture picture;
    };
} resource;

typedef struct package_part {
    const char *name;
    size_t entry;       /* in the archive */
    double millimetres; /* in its unit */
} package_part;

/* Bits, so that each warning is given once. */
typedef enum package_warning {
    WARN_BAD_PROPERTY = 1,
    WARN_BEAMS = 2,
    WARN_NEGATIVE = 4,
    WARN_SUPPORT = 8,
    WARN_NO_FILAMENT = 16,
    WARN_BAD_PAINT = 32,
    WARN_FINE_PAINT = 64,
} package_warning;

/* How a slicer lays out its plates. */
typedef enum bed_layout {
    BEDS_OF_BAMBU,  /* and of OrcaSlicer: a square, row by row towards -y */
    BEDS_IN_SHELLS, /* PrusaSlicer's: a square that grows from a corner */
    BEDS_IN_A_ROW,  /* PrusaSlicer's before 2.9 */
} bed_layout;

typedef struct package {
    model_reader *reader;
    zip_archive zip;
    array parts;             /* package_part, the root first */
    name_index part_numbers; /* by entry */
    array resources;         /* resource */
    name_index resource_numbers;
    array items;           /* component */
    const char *thumbnail; /* the name of the package's picture, or NULL */
    uint32_t soups;        /* filled so far */
    uint64_t layer_texels, baked_texels;
    struct layer_curves *curves; /* made for the first layers */
    unsigned warned;
    /* Of a slicer's project. */
    array filaments;  /* property */
    model_bounds bed; /* the first plate, or empty */
    bed_layout layout;
    uint32_t plate_count;
    size_t pieces_left; /* that paint may still add */
} package;

static inline package_part *part_at(const package *self, uint32_t part)
{
    RSTI_ASSERT(part < self->parts.count);
    return (package_part *)self->parts.items + part;
}

static inline resource *resource_at(const package *self, size_t number)
{
    RSTI_ASSERT(number < self->resources.count);
    return (resource *)self->resources.items + number;
}

/* package.c. A resource stays where it is only until the next is added. */
resource *rsti_3mf_add_resource(package *self, resource_id id, resource_kind kind);
resource *rsti_3mf_object(const package *self, resource_id id);   /* NULL if there is none */
resource *rsti_3mf_resource(const package *self, resource_id id); /* any other kind */
bool rsti_3mf_find_entry(const package *self, uint32_t from_part, const char *name, size_t *entry);
bool rsti_3mf_add_part(package *self, const char *name, size_t entry, uint32_t *part);
bool rsti_3mf_parse(package *self, size_t entry, const char *name, const xml_handlers *handlers);
void rsti_3mf_warn(package *self, package_warning warning);
void rsti_3mf_free(package *self);

/* Leaves `file` empty after a warning. `name` tells it from all other pictures. */
bool rsti_3mf_read_picture(package *self, const resource *source, char name[PATH_CAPACITY],
                           file_data *file);

/* The steps of reading, in their order. The first adds the parts that this one names. */
bool rsti_3mf_read_model_part(package *self, uint32_t part);
bool rsti_3mf_read_project(package *self);
bool rsti_3mf_read_slicer_settings(package *self);
bool rsti_3mf_place_items(package *self);

/* plates.c: leaves out the items that are unprintable, or are not on the plate that is asked for.
 */
bool rsti_3mf_choose_items(package *self);

/* project.c. Gives the first for 0 and for one that is not there, and NULL if there are none. */
property *rsti_3mf_filament(package *self, uint32_t number);

/* For 0, or in a package without filaments, the triangle stays as it is. */
void rsti_3mf_use_filament(const package *self, package_triangle *triangle, uint32_t number);

/* painting.c: cuts the object's triangles along its paint, and gives the pieces their filaments. */
bool rsti_3mf_paint(package *self, package_object *object);

/* meshes.c. Uses up the object's positions and triangles. */
bool rsti_3mf_make_meshes(package *self, resource *object);

/* A copy of the object's meshes, on the same vertices, in which the plain ones have this colour. */
const model_mesh *rsti_3mf_recolor(package *self, const package_object *object,
                                   const property *filament);

/* tag.c: an element's attributes. A function that returns false has filled in the error. */

typedef struct tag {
    package *package;
    uint32_t part;
    xml_parser *parser;
    const xml_element *element;
} tag;

static inline const char *tag_text(const tag *self, const char *name)
{
    return rsti_xml_attribute(self->element, name);
}

/* In any letter case. False if it is not there, which is no error. */
bool rsti_tag_says(const tag *self, const char *name, const char *word);

bool rsti_tag_number(const tag *self, const char *name, double *value);
bool rsti_tag_index(const tag *self, const char *name, uint32_t *value);
bool rsti_tag_color(const tag *self, const char *name, uint8_t rgba[4]);

/* These leave the value as it is if there is none. */
bool rsti_tag_optional_index(const tag *self, const char *name, uint32_t *value);
bool rsti_tag_optional_transform(const tag *self, rst_mat4 *transform);

/* Takes the next number of a list. False, with no error, at its end or at anything else. */
bool rsti_list_number(const char **list, double *value);
bool rsti_list_index(const char **list, uint32_t *value);

/* Reads a colour such as #FF8000 or #FF800080. Returns what follows it, or NULL if it is none. */
const char *rsti_3mf_color(const char *text, uint8_t rgba[4]);

/* "expected `what`" of the attribute. Always false. */
bool rsti_tag_expected(const tag *self, const char *name, const char *what);

/* Adds the resource that the element starts, by its id. NULL on failure. */
resource *rsti_tag_add_resource(const tag *self, resource_kind kind);

/* properties.c: an element under <resources>, which is skipped if it is no property group or
 * picture, and one inside a group. */
bool rsti_3mf_start_properties(const tag *at);
bool rsti_3mf_add_property(const tag *at, resource *group);

/* That of a material which names no colour. */
void rsti_3mf_plain_color(uint8_t rgba[4]);

/* layers.c: multi-properties, which are colours and pictures in layers. One draw has a single
 * picture, so triangles with pictures among their layers are painted into an atlas. */

typedef struct layer {
    const picture *picture; /* or NULL */
    float corners[3][4];    /* u and v, or else sRGB and alpha */
    bool multiplies;
} layer;

/* The layers of one triangle, from the bottom. */
typedef struct layer_stack {
    layer layers[MAX_LAYERS];
    size_t count; /* 0 if it names something that is not there */
    bool on_material, has_picture;
} layer_stack;

/* The group of properties that a triangle names, or NULL unless all of them are there. */
resource *rsti_3mf_group_of(const package *self, resource_id id, const uint32_t indices[3]);

/* The picture of a group of coordinates, or NULL. */
resource *rsti_3mf_picture_of(const package *self, const resource *coordinates);

/* Decodes the pictures. `group` has the triangle's properties. */
bool rsti_3mf_stack_layers(package *self, const resource *group, const package_triangle *triangle,
                           layer_stack *stack);

/* At a point with these weights of the corners, which may be outside the triangle. */
void rsti_3mf_blend_layers(const package *self, const layer_stack *stack, const float weights[3],
                           uint8_t rgba[4]);

/* A triangle that waits to be painted. */
typedef struct atlas_triangle {
    const package_triangle *triangle;
    const resource *group;
    size_t first_uv; /* of its three in the soup */
    int level;       /* its cell's side is 2 to this power */
} atlas_triangle;

/* bake.c: paints them, fills in their coordinates in `uvs`, and gives the model the texture. */
bool rsti_3mf_bake(package *self, atlas_triangle *triangles, size_t count, float (*uvs)[2],
                   const rst_texture **texture);

#endif
