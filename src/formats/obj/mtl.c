#include "formats/obj/mtl.h"

#include "formats/scanner.h"
#include "formats/soup.h"

#include <string.h>
#include <unistd.h>

typedef struct mtl_map {
    const char *name; /* NULL for none */
    double offset[3], scale[3];
    bool clamp;
} mtl_map;

/* A number that the file does not give is negative. */
typedef struct mtl_definition {
    const char *file;
    double diffuse[3], specular[3], emissive[3];
    double shininess, dissolve, transparency, illumination;
    mtl_map color_map, mask, emissive_map;
    bool from_sketchup; /* whose Kd is its texture's mean colour, and no tint */
} mtl_definition;

static const char *keep(mtl_library *self, const char *text)
{
    const size_t size = strlen(text) + 1;
    char *copy = rsti_model_reader_alloc(self->reader, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

static char *unquoted(char *name)
{
    const size_t length = strlen(name);
    if (length < 2 || name[0] != '"' || strchr(name + 1, '"') != name + length - 1)
        return name;
    name[length - 1] = '\0';
    return name + 1;
}

static void cut_comment(char *line)
{
    char *comment = strstr(line, " # ");
    if (comment)
        *comment = '\0';
}

/* A name without its letter case or a comment, for when it is not found as written. */
static void loosen(const char *name, char loose[PATH_CAPACITY])
{
    rsti_text_fold_case(name, loose, PATH_CAPACITY);
    cut_comment(loose);
}

static bool start_definition(mtl_library *self, scanner *text)
{
    char name[PATH_CAPACITY];
    char loose[PATH_CAPACITY];
    rsti_scanner_rest(text, name, sizeof name);
    loosen(name, loose);
    const size_t index = self->definitions.count;
    mtl_definition *added = array_extend(&self->definitions, 1, sizeof *added);
    if (!added || !rsti_name_index_set(&self->names, name, index) ||
        !rsti_name_index_set(&self->loose_names, loose, index))
        return reader_out_of_memory(self->reader);
    *added = (mtl_definition){.file = text->path,
                              .diffuse = {-1},
                              .shininess = -1,
                              .dissolve = -1,
                              .transparency = -1,
                              .illumination = -1};
    return true;
}

/* One number stands for a grey. Colours given as spectra or in CIE XYZ are left out. */
static bool read_color(scanner *text, double rgb[3])
{
    scanner ahead = *text;
    const word first = scanner_word(&ahead);
    if (word_is(first, "spectral") || word_is(first, "xyz"))
        return true;
    if (!scanner_number(text, &rgb[0]))
        return false;
    rgb[1] = rgb[2] = rgb[0];
    return !scanner_has_more(text) ||
           (scanner_number(text, &rgb[1]) && scanner_number(text, &rgb[2]));
}

static void read_up_to_three(scanner *text, double values[3])
{
    double value = 0;
    for (int i = 0; i < 3 && scanner_try_number(text, &value); i++)
        values[i] = value;
}

/* False at the file's name, which may itself start with a hyphen. */
static bool read_map_option(scanner *text, mtl_map *map)
{
    static const char *const with_a_word[] = {"-blendu",  "-blendv", "-cc",
                                              "-imfchan", "-type",   "-bm",
                                              "-boost",   "-texres", "-colorspace"};
    const word option = scanner_word(text);
    double unused[3];
    if (word_is(option, "-o") || word_is(option, "-s")) {
        read_up_to_three(text, word_is(option, "-o") ? map->offset : map->scale);
        return true;
    }
    if (word_is(option, "-t") || word_is(option, "-mm")) {
        read_up_to_three(text, unused);
        return true;
    }
    if (word_is(option, "-clamp")) {
        map->clamp = word_is(scanner_word(text), "on");
        return true;
    }
    for (size_t i = 0; i < sizeof with_a_word / sizeof *with_a_word; i++)
        if (word_is(option, with_a_word[i]))
            return scanner_word(text).length > 0;
    return false;
}

static bool read_map(mtl_library *self, scanner *text, mtl_map *map)
{
    *map = (mtl_map){.scale = {1, 1, 1}};
    for (scanner ahead = *text; read_map_option(&ahead, map);)
        *text = ahead;
    char name[PATH_CAPACITY];
    rsti_scanner_rest(text, name, sizeof name);
    cut_comment(name);
    if (!name[0])
        return true;
    map->name = keep(self, unquoted(name));
    return map->name != NULL;
}

static bool read_property(mtl_library *self, scanner *text, word key, mtl_definition *to)
{
    if (word_is(key, "Kd"))
        return read_color(text, to->diffuse);
    if (word_is(key, "Ks"))
        return read_color(text, to->specular);
    if (word_is(key, "Ke"))
        return read_color(text, to->emissive);
    if (word_is(key, "Ns"))
        return scanner_number(text, &to->shininess);
    if (word_is(key, "Tr"))
        return scanner_number(text, &to->transparency);
    if (word_is(key, "illum"))
        return scanner_number(text, &to->illumination);
    if (word_is(key, "map_Kd"))
        return read_map(self, text, &to->color_map);
    if (word_is(key, "map_Ke"))
        return read_map(self, text, &to->emissive_map);
    if (word_is(key, "map_d"))
        return read_map(self, text, &to->mask);
    if (word_is(key, "d")) {
        scanner ahead = *text;
        if (word_is(scanner_word(&ahead), "-halo"))
            *text = ahead;
        return scanner_number(text, &to->dissolve);
    }
    return true;
}

/* Programs add statements of their own, but in ASCII. This may be one of ours that an editor has
 * put a no-break space in. */
static bool is_garbled(word key)
{
    for (size_t i = 0; i < key.length && key.text[0] != '#'; i++)
        if ((unsigned char)key.text[i] > '~')
            return true;
    return false;
}

bool rsti_mtl_parse(mtl_library *self, const char *path, file_data *data)
{
    scanner text;
    const char *kept_path = keep(self, path);
    if (!kept_path || !rsti_scanner_open(&text, self->reader, kept_path, data))
        return false;
    rsti_scanner_join_lines(data);
    const bool from_sketchup = strstr(data->bytes, "# Exported from SketchUp") != NULL;
    mtl_definition *current = NULL;
    for (; scanner_skip_space(&text); scanner_skip_line(&text)) {
        const word key = scanner_key(&text);
        if (word_is(key, "newmtl")) {
            if (!start_definition(self, &text))
                return false;
            current = (mtl_definition *)self->definitions.items + self->definitions.count - 1;
            current->from_sketchup = from_sketchup;
        } else if (is_garbled(key)) {
            rsti_warn(self->reader->source.observer, "%s: skipping \"%.*s\", which is not MTL",
                      path, word_width(key), key.text);
        } else if (current && !read_property(self, &text, key, current)) {
            return false;
        }
    }
    return true;
}

static bool read_file(mtl_library *self, const char *name)
{
    model_reader *reader = self->reader;
    size_t unused = 0;
    if (!*name || rsti_name_index_find(&self->files, name, &unused))
        return true;
    if (!rsti_name_index_set(&self->files, name, 0))
        return reader_out_of_memory(reader);
    char path[PATH_CAPACITY];
    file_data data;
    if (!rsti_model_reader_open(reader, reader->source.path, name, path, &data)) {
        self->incomplete = true;
        return rsti_model_reader_downgrade_error(reader, "these materials");
    }
    const bool ok = rsti_mtl_parse(self, path, &data);
    rsti_file_free(&data);
    return ok;
}

/* Spaces part the names, and may be inside them too, so a name runs until it ends in ".mtl". */
bool rsti_mtl_read(mtl_library *self, char *line)
{
    char *name = line;
    for (char *space = strchr(line, ' '); space; space = strchr(space + 1, ' ')) {
        *space = '\0';
        if (rsti_path_has_extension(name, ".mtl") || rsti_path_has_extension(name, ".mtl\"")) {
            if (!read_file(self, unquoted(name)))
                return false;
            name = space + 1 + strspn(space + 1, " ");
        } else {
            *space = ' ';
        }
    }
    return *name == '#' || read_file(self, unquoted(name));
}

bool rsti_mtl_read_namesake(mtl_library *self)
{
    model_reader *reader = self->reader;
    const char *model_path = reader->source.path;
    if (reader->source.isolated || !rsti_path_has_extension(model_path, ".obj"))
        return true;
    const char *slash = strrchr(model_path, '/');
    const char *own_name = slash ? slash + 1 : model_path;
    char name[PATH_CAPACITY];
    (void)snprintf(name, sizeof name, "%.*s.mtl", (int)(strlen(own_name) - strlen(".obj")),
                   own_name);
    char path[PATH_CAPACITY];
    if (rsti_path_find(&reader->finder, model_path, name, path, &reader->error) != RST_OK)
        return reader->error.status != RST_ERROR_MEMORY;
    if (access(path, F_OK) != 0)
        return true;
    if (self->incomplete)
        rsti_warn(reader->source.observer, "%s: trying the materials of %s instead", model_path,
                  path);
    return read_file(self, name);
}

static float fraction(double value)
{
    return value < 1 ? (float)(value > 0 ? value : 0) : 1;
}

static rst_rgb to_rgb(const double rgb[3], double range)
{
    return (rst_rgb){fraction(rgb[0] / range), fraction(rgb[1] / range), fraction(rgb[2] / range)};
}

/* Kd runs to 1, or in some files to 255. Ks and Ke may be meant to be bright. */
static double diffuse_range(const double rgb[3])
{
    return rgb[0] > 8 || rgb[1] > 8 || rgb[2] > 8 ? 255 : 1;
}

static bool is_black(rst_rgb color)
{
    return color.r + color.g + color.b == 0;
}

/* Some programs write "Tr 1" for what is opaque, and none means to draw nothing by it. */
static float opacity_of(const mtl_definition *from)
{
    if (from->dissolve >= 0)
        return fraction(from->dissolve);
    return from->transparency < 1 ? fraction(1 - from->transparency) : 1;
}

static void set_colors(const mtl_definition *from, rst_material *surface)
{
    const rst_rgb diffuse = to_rgb(from->diffuse, diffuse_range(from->diffuse));
    const bool textured = from->color_map.name && surface->color_map.texture;
    /* Black would hide the texture, and is what some programs write beside one. */
    if (textured && (is_black(diffuse) || from->from_sketchup))
        surface->color = (rst_color){1, 1, 1, 1};
    else if (from->diffuse[0] >= 0)
        surface->color = (rst_color){diffuse.r, diffuse.g, diffuse.b, 1};
    surface->color.a = opacity_of(from);
    if (!from->emissive_map.name || surface->emissive_map.texture)
        surface->emissive = to_rgb(from->emissive, 1);
    if (surface->emissive_map.texture && is_black(surface->emissive))
        surface->emissive = (rst_rgb){1, 1, 1};

    if (from->shininess >= 0)
        surface->shininess = (float)(from->shininess < 10000 ? from->shininess : 10000);
    const bool matte =
        from->illumination == 0 || from->illumination == 1 || surface->shininess <= 1;
    surface->specular = matte ? (rst_rgb){0, 0, 0} : to_rgb(from->specular, 1);
}

/* A mask shares the options of the map that it cuts. */
static bool load_map(mtl_library *self, const char *file, const mtl_map *picture,
                     const mtl_map *mask, rst_map *to, alpha_use *alpha)
{
    const mtl_map *map = picture->name ? picture : mask;
    if (!map->name)
        return true;
    const rst_wrap wrap = map->clamp ? RST_WRAP_CLAMP : RST_WRAP_REPEAT;
    const texture_request request = {.referrer = file,
                                     .name = picture->name,
                                     .mask = mask->name,
                                     .sampler = {.wrap_u = wrap, .wrap_v = wrap},
                                     .srgb = true,
                                     .judge_alpha = true};
    reader_texture found = {0};
    if (!rsti_model_reader_texture(self->reader, &request, &found))
        return false;
    *alpha = found.alpha;
    *to = (rst_map){
        .texture = found.texture,
        .transformed =
            map->scale[0] != 1 || map->scale[1] != 1 || map->offset[0] != 0 || map->offset[1] != 0,
        .transform = {{(float)map->scale[0], 0, (float)map->offset[0]},
                      {0, (float)map->scale[1], (float)map->offset[1]}},
    };
    return true;
}

static bool make_material(mtl_library *self, const mtl_definition *from, model_material *material)
{
    *material = rsti_soup_plain_material();
    rst_material *surface = &material->surface;
    alpha_use alpha = ALPHA_UNUSED;
    alpha_use unused = ALPHA_UNUSED;
    if (!load_map(self, from->file, &from->color_map, &from->mask, &surface->color_map, &alpha) ||
        !load_map(self, from->file, &from->emissive_map, &(mtl_map){0}, &surface->emissive_map,
                  &unused))
        return false;
    set_colors(from, surface);
    rsti_soup_set_alpha(material, alpha);
    return true;
}

bool rsti_mtl_find(mtl_library *self, const char *name, model_material *material)
{
    char loose[PATH_CAPACITY];
    loosen(name, loose);
    size_t index = 0;
    if (rsti_name_index_find(&self->names, name, &index) ||
        rsti_name_index_find(&self->loose_names, loose, &index))
        return make_material(self, (const mtl_definition *)self->definitions.items + index,
                             material);
    /* Blender writes "(null)" for a face without a material. */
    if (!self->incomplete && *name && strcmp(name, "(null)") != 0)
        rsti_warn(self->reader->source.observer, "%s: the material \"%s\" is not defined",
                  self->reader->source.path, name);
    return true;
}

bool rsti_mtl_take_only(mtl_library *self, model_material *material)
{
    return make_material(self, self->definitions.items, material);
}

void rsti_mtl_free(mtl_library *self)
{
    rsti_name_index_free(&self->files);
    rsti_name_index_free(&self->names);
    rsti_name_index_free(&self->loose_names);
    array_free(&self->definitions);
}
