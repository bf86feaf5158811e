/* The statements of an MTL file. */
#include "formats/obj/mtl.h"

#include "formats/scanner.h"

enum { MAX_BAD_LINES_SHOWN = 10 };

static const char *keep(mtl_library *self, const char *text)
{
    const size_t size = strlen(text) + 1;
    char *copy = rsti_model_reader_alloc(self->reader, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

char *rsti_mtl_unquoted(char *name)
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

void rsti_mtl_loosen(const char *name, char loose[PATH_CAPACITY])
{
    rsti_text_fold_case(name, loose, PATH_CAPACITY);
    cut_comment(loose);
}

static bool start_definition(mtl_library *self, scanner *text)
{
    char name[PATH_CAPACITY];
    char loose[PATH_CAPACITY];
    rsti_scanner_rest(text, name, sizeof name);
    rsti_mtl_loosen(name, loose);
    const size_t index = self->definitions.count;
    mtl_definition *added = array_extend(&self->definitions, 1, sizeof *added);
    if (!added || !rsti_name_index_set(&self->names, name, index) ||
        !rsti_name_index_set(&self->loose_names, loose, index))
        return reader_out_of_memory(self->reader);
    *added = (mtl_definition){.file = text->path,
                              .name = keep(self, name),
                              .diffuse = {-1},
                              .shininess = -1,
                              .dissolve = -1,
                              .transparency = -1,
                              .illumination = -1};
    return added->name != NULL;
}

/* One number stands for a grey. Colours given as spectra or in CIE XYZ are left out. */
static bool read_color(scanner *text, double rgb[3])
{
    if (scanner_take(text, "spectral") || scanner_take(text, "xyz"))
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
    static const char *const with_a_word[] = {"-blendu", "-blendv", "-cc",         "-type", "-bm",
                                              "-boost",  "-texres", "-colorspace", NULL};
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
    if (word_is(option, "-imfchan")) {
        const word channel = scanner_word(text);
        const char letter = ascii_lower(channel.text[0]);
        map->channel = (char)(channel.length == 1 && strchr("rgbm", letter) ? letter : '\0');
        return channel.length > 0;
    }
    return word_is_one_of(option, with_a_word) && scanner_word(text).length > 0;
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
    map->name = keep(self, rsti_mtl_unquoted(name));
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
        (void)scanner_take(text, "-halo");
        return scanner_number(text, &to->dissolve);
    }
    return true;
}

/* Programs add statements of their own, but in ASCII. This may be one that we read, which an editor
 * has put a no-break space in. */
static bool is_garbled(word key)
{
    for (size_t i = 0; i < key.length && key.text[0] != '#'; i++)
        if ((unsigned char)key.text[i] > '~')
            return true;
    return false;
}

/* A line that cannot be read changes nothing. Finding a line's number takes a pass over the file,
 * so after the first few they are only counted. */
static bool read_or_skip(mtl_library *self, scanner *text, word key, mtl_definition *to,
                         size_t *bad_lines)
{
    mtl_definition changed = *to;
    scanner line = *text;
    if (*bad_lines >= MAX_BAD_LINES_SHOWN)
        line.start = line.at;
    if (read_property(self, &line, key, &changed)) {
        *to = changed;
        return true;
    }
    if (self->reader->error.status != RST_ERROR_FORMAT)
        return false;
    if (++*bad_lines <= MAX_BAD_LINES_SHOWN)
        rsti_warn(self->reader->source.observer, "%s; skipping this %.*s",
                  self->reader->error.message, word_width(key), key.text);
    return true;
}

mtl_writer rsti_mtl_find_writer(const char *text)
{
    static const struct {
        const char *mark;
        mtl_writer writer;
    } marks[] = {{"exported from sketchup", WRITER_SKETCHUP},
                 {"# blender ", WRITER_BLENDER},
                 {"alicevision", WRITER_ALICEVISION},
                 {"meshroom", WRITER_ALICEVISION},
                 {"trimesh", WRITER_TRIMESH}};
    char header[1024];
    rsti_text_fold_case(text, header, sizeof header);
    char *end = header + strspn(header, " \t\n");
    while (*end == '#') {
        end += strcspn(end, "\n");
        end += strspn(end, " \t\n");
    }
    *end = '\0';
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (strstr(header, marks[i].mark))
            return marks[i].writer;
    return WRITER_OTHER;
}

static mtl_writer writer_of(const mtl_library *self, const char *text)
{
    /* SketchUp's line may come anywhere, in files that were joined. */
    const mtl_writer own =
        strstr(text, "# Exported from SketchUp") ? WRITER_SKETCHUP : rsti_mtl_find_writer(text);
    /* These two may sign only the OBJ file. That is enough, since all that follows from it is that
     * their own placeholder grey is ignored. */
    const bool has_placeholder =
        self->model_writer == WRITER_ALICEVISION || self->model_writer == WRITER_TRIMESH;
    return own == WRITER_OTHER && has_placeholder ? self->model_writer : own;
}

bool rsti_mtl_parse(mtl_library *self, const char *path, file_data *data)
{
    scanner text;
    const char *kept_path = keep(self, path);
    if (!kept_path || !rsti_scanner_open(&text, self->reader, kept_path, data))
        return false;
    rsti_scanner_join_lines(data);
    const mtl_writer writer = writer_of(self, data->bytes);
    mtl_definition *current = NULL;
    size_t bad_lines = 0;
    for (; scanner_skip_space(&text); scanner_skip_line(&text)) {
        const word key = scanner_key(&text);
        if (word_is(key, "newmtl")) {
            if (!start_definition(self, &text))
                return false;
            current = (mtl_definition *)self->definitions.items + self->definitions.count - 1;
            current->writer = writer;
        } else if (is_garbled(key)) {
            rsti_warn(self->reader->source.observer, "%s: skipping \"%.*s\", which is not MTL",
                      path, word_width(key), key.text);
        } else if (current && !read_or_skip(self, &text, key, current, &bad_lines)) {
            return false;
        }
    }
    if (bad_lines > MAX_BAD_LINES_SHOWN)
        rsti_warn(self->reader->source.observer, "%s: skipping %zu more bad lines", path,
                  bad_lines - MAX_BAD_LINES_SHOWN);
    return true;
}
