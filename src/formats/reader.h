/* What the readers of all model formats share. A function here, or in a reader, that returns false
 * or NULL has filled in the reader's error. */
#ifndef RASTRUM_FORMATS_READER_H
#define RASTRUM_FORMATS_READER_H

#include "formats/source.h"
#include "io/name_index.h"
#include "io/path.h"
#include "model/edit.h"
#include "platform/error.h"

#define READER_MAX_TEXELS (UINT64_C(1) << 31)

enum { READER_MAX_FILES = 32768 };

typedef struct model_reader {
    model *model;
    model_source source;
    rst_error error;
    name_index texture_keys; /* into `textures` */
    array textures;          /* reader_texture */
    uint64_t texels;
    path_finder finder;
    size_t files;      /* looked for */
    size_t not_finite; /* vertices */
} model_reader;

/* How the alpha of a picture is best drawn, for formats that do not say. */
typedef enum alpha_use { ALPHA_UNUSED, ALPHA_CUTS_OUT, ALPHA_BLENDS } alpha_use;

typedef struct reader_texture {
    const rst_texture *texture; /* NULL after a warning */
    alpha_use alpha;
} reader_texture;

typedef struct texture_request {
    const char *referrer; /* the file that names it */
    const char *name;     /* a path or NULL; with `bytes`, a name that no other picture has */
    const void *bytes;    /* optional: the picture's file */
    size_t size;
    const char *mask; /* optional: the path of a picture that gives the alpha */
    rst_sampler sampler;
    bool srgb;
    bool judge_alpha; /* otherwise it is reported as unused */
    char
        mask_channel; /* 'r', 'g', 'b' or 'm' for alpha; 0 for its alpha if any, or else its grey */
} texture_request;

static inline bool reader_out_of_memory(model_reader *reader)
{
    (void)rsti_out_of_memory(&reader->error);
    return false;
}

/* rsti_model_alloc and array_extend. */
void *rsti_model_reader_alloc(model_reader *reader, size_t count, size_t size);

static inline void *reader_extend(model_reader *reader, array *items, size_t count, size_t size)
{
    void *first = array_extend(items, count, size);
    if (!first)
        (void)reader_out_of_memory(reader);
    return first;
}

/* A copy that the model owns and that is safe to print. */
const char *rsti_model_reader_name(model_reader *reader, const char *name);

/* Finds and reads a file that `referrer` names. */
bool rsti_model_reader_open(model_reader *reader, const char *referrer, const char *name,
                            char path[PATH_CAPACITY], file_data *data);

/* After a failure that the model can do without: makes it a warning that says what is left out,
 * and returns true, unless it was a limit or a lack of memory. */
bool rsti_model_reader_downgrade_error(model_reader *reader, const char *what);

/* rsti_model_finish, with the file's name in an error. */
bool rsti_model_reader_finish(model_reader *reader);

/* Makes each texture once. A picture that is missing or broken is a warning. */
bool rsti_model_reader_texture(model_reader *reader, const texture_request *request,
                               reader_texture *result);

/* Whether it has been asked for before. Does not look at the bytes, and cannot fail. */
bool rsti_model_reader_has_texture(const model_reader *reader, const texture_request *request,
                                   reader_texture *result);

/* Frees all but the model. */
void rsti_model_reader_close(model_reader *reader);

#endif
