/* The formats that are read, those that are only known by name, and telling a file's format. */
#ifndef RASTRUM_FORMATS_FORMATS_H
#define RASTRUM_FORMATS_FORMATS_H

#include "formats/reader.h"

/* Each fills in the reader's model, and frees `data` as soon as it can. */
bool rsti_read_obj(model_reader *reader, file_data *data);
bool rsti_read_stl(model_reader *reader, file_data *data);
bool rsti_read_ply(model_reader *reader, file_data *data);
bool rsti_read_gltf(model_reader *reader, file_data *data);
bool rsti_read_3mf(model_reader *reader, file_data *data);

/* `extension` is fbx, dae, 3ds or off. Only in a build with Assimp. */
bool rsti_read_with_assimp(model_reader *reader, file_data *data, const char *extension);

/* The PNG or JPEG file that a 3MF package stores of the source's plate, or else of itself, for the
 * caller to free. `sliced` says whether the package has a printer's G-code in place of meshes, and
 * is set even if there is no picture. Fails for any other kind of file. */
rst_status rsti_3mf_stored_picture(const file_data *data, const model_source *source,
                                   file_data *stored, bool *sliced, rst_error *error);

/* Whether its size is exactly what its triangle count makes it. */
bool rsti_is_binary_stl(const file_data *data);

/* Either kind of STL may start with "solid", but a binary one has a zero byte by the end of its
 * first triangle. */
bool rsti_stl_starts_binary(const file_data *data);

/* A format that has no reader here. It is known so that it can go to Assimp, or so that the user
 * can be told what to do. */
typedef struct foreign_format {
    const char *name; /* with its article */
    const char *advice;
    const char *extensions; /* a space after each */
    /* How its files may start: byte for byte, or as text in lower case, or with an XML element. The
     * lists end with NULL. */
    const char *magics[6], *first_words[4], *root;
    const char *assimp_extension; /* NULL unless it is for Assimp */
} foreign_format;

static inline bool goes_to_assimp(const foreign_format *format)
{
#if defined(RSTI_HAVE_ASSIMP)
    return format && format->assimp_extension;
#else
    (void)format;
    return false;
#endif
}

/* Each gives NULL if it is none of them. */
const foreign_format *rsti_foreign_by_content(const file_data *data, const char *path);
const foreign_format *rsti_foreign_by_extension(const char *path);

/* Says what it is and what to do. Always false. */
bool rsti_foreign_refuse(model_reader *reader, const foreign_format *format);

typedef enum file_format {
    FORMAT_UNKNOWN,
    FORMAT_OBJ,
    FORMAT_STL,
    FORMAT_PLY,
    FORMAT_GLTF,
    FORMAT_3MF,
    FORMAT_SCENE,
    FORMAT_FOREIGN,
} file_format;

/* A model format that is read, or FORMAT_UNKNOWN. */
file_format rsti_format_by_extension(const char *path);

/* By its content, and then by its extension. `foreign` says which, for FORMAT_FOREIGN. */
file_format rsti_detect_format(const file_data *data, const char *path,
                               const foreign_format **foreign);

#endif
