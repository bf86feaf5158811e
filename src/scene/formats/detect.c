#include "formats/formats.h"

#include "formats/scanner.h"

#include <string.h>

static bool is_space(char letter)
{
    return letter == ' ' || letter == '\t' || letter == '\n';
}

static char next_visible(text_cursor *cursor)
{
    char letter = rsti_text_next_ascii(cursor);
    while (is_space(letter))
        letter = rsti_text_next_ascii(cursor);
    return letter;
}

static void skip_line(text_cursor *cursor)
{
    for (char letter = ' '; letter && letter != '\n';)
        letter = rsti_text_next_ascii(cursor);
}

/* The next letter of JSON that is neither space nor comment. */
static char next_token(text_cursor *cursor)
{
    char letter = next_visible(cursor);
    for (; letter == '/'; letter = next_visible(cursor)) {
        const char kind = rsti_text_next_ascii(cursor);
        if (kind == '/') {
            skip_line(cursor);
            continue;
        }
        if (kind != '*')
            break;
        for (char last = '\0'; (letter = rsti_text_next_ascii(cursor)) != '\0'; last = letter)
            if (last == '*' && letter == '/')
                break;
    }
    return letter;
}

/* Whether the string that has just been opened is `wanted`. Reads on to its end either way. */
static bool string_is(text_cursor *cursor, const char *wanted)
{
    bool same = true;
    for (;;) {
        const char letter = rsti_text_next_ascii(cursor);
        if (letter == '"' || letter == '\n' || letter == '\0')
            return same && *wanted == '\0';
        if (letter == '\\')
            (void)rsti_text_next_ascii(cursor);
        same = same && letter == *wanted++;
    }
}

/* Among the outermost keys of the JSON, whose first brace has been read. */
static bool has_key(text_cursor cursor, const char *key)
{
    bool after_key = false;
    ptrdiff_t depth = 1;
    for (char letter = next_token(&cursor); letter; letter = next_token(&cursor)) {
        if (after_key && letter == ':')
            return true;
        depth += (letter == '{') - (letter == '}');
        after_key = letter == '"' && string_is(&cursor, key) && depth == 1;
    }
    return false;
}

/* Of the foreign formats, only Babylon's is JSON. "meshes" alone could be a slip in a scene file.
 */
static file_format format_of_json(const file_data *data, const char *path)
{
    text_cursor cursor = rsti_text_cursor(data);
    if (next_token(&cursor) != '{')
        return FORMAT_UNKNOWN;
    if (has_key(cursor, "asset"))
        return FORMAT_GLTF;
    const bool is_babylon =
        has_key(cursor, "meshes") && (rsti_path_has_extension(path, ".babylon") ||
                                      has_key(cursor, "producer") || has_key(cursor, "autoClear"));
    return is_babylon ? FORMAT_FOREIGN : FORMAT_SCENE;
}

static file_format format_by_first_word(const file_data *data)
{
    static const char *const obj_words[] = {"v", "vt", "vn",     "f",      "o",
                                            "g", "s",  "mtllib", "usemtl", NULL};
    text_cursor cursor = rsti_text_cursor(data);
    char letter = next_visible(&cursor);
    for (; letter == '#'; letter = next_visible(&cursor))
        skip_line(&cursor);
    char letters[8];
    size_t length = 0;
    for (; letter && !is_space(letter) && length < sizeof letters;
         letter = rsti_text_next_ascii(&cursor))
        letters[length++] = letter;

    const word first = {letters, length};
    if (word_is(first, "ply"))
        return FORMAT_PLY;
    if (word_is(first, "solid") || word_is(first, "facet"))
        return FORMAT_STL;
    return word_is_one_of(first, obj_words) ? FORMAT_OBJ : FORMAT_UNKNOWN;
}

file_format rsti_format_by_extension(const char *path)
{
    static const struct {
        const char *extension;
        file_format format;
    } known[] = {{".obj", FORMAT_OBJ},  {".stl", FORMAT_STL},   {".stla", FORMAT_STL},
                 {".ply", FORMAT_PLY},  {".gltf", FORMAT_GLTF}, {".glb", FORMAT_GLTF},
                 {".vrm", FORMAT_GLTF}, {".3mf", FORMAT_3MF}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (rsti_path_has_extension(path, known[i].extension))
            return known[i].format;
    return FORMAT_UNKNOWN;
}

/* An archive lists its files' names at its end. */
static bool lists_a_model_part(const file_data *data)
{
    static const char extension[] = ".model";
    const size_t length = sizeof extension - 1;
    const size_t tail = (size_t)1 << 20;
    for (size_t at = data->size > tail ? data->size - tail : 0; at + length <= data->size; at++)
        if (rsti_text_matches(data->bytes + at, length, extension))
            return true;
    return false;
}

file_format rsti_detect_format(const file_data *data, const char *path,
                               const foreign_format **foreign)
{
    const file_format by_name = rsti_format_by_extension(path);
    *foreign = NULL;
    if (rsti_is_binary_stl(data))
        return FORMAT_STL;
    if (strncmp(data->bytes, "glTF", 4) == 0)
        return FORMAT_GLTF;
    if (strncmp(data->bytes, "PK\3\4", 4) == 0 &&
        (by_name == FORMAT_3MF || lists_a_model_part(data)))
        return FORMAT_3MF;
    *foreign = rsti_foreign_by_content(data, path);
    if (*foreign)
        return FORMAT_FOREIGN;
    /* The header of a binary STL may say anything, and so may that of a damaged one. */
    if (by_name == FORMAT_STL && rsti_stl_starts_binary(data) && !strstr(data->bytes, "end_header"))
        return FORMAT_STL;

    const file_format json = format_of_json(data, path);
    if (json == FORMAT_FOREIGN)
        *foreign = rsti_foreign_by_extension(".babylon");
    const file_format by_content = json == FORMAT_UNKNOWN ? format_by_first_word(data) : json;
    if (by_content != FORMAT_UNKNOWN && by_content != FORMAT_SCENE)
        return by_content;
    if (by_name != FORMAT_UNKNOWN)
        return by_name;
    if (by_content == FORMAT_SCENE || rsti_path_has_extension(path, ".json"))
        return FORMAT_SCENE;
    *foreign = rsti_foreign_by_extension(path);
    return *foreign ? FORMAT_FOREIGN : FORMAT_UNKNOWN;
}
