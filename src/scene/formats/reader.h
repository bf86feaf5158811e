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
    array textures;          /* pending_texture *, in textures.c */
    uint64_t texels, picture_bytes;
    path_finder finder;
    size_t files;      /* looked for */
    size_t not_finite; /* vertices */
} model_reader;

typedef struct texture_request {
    const char *referrer; /* the file that names it */
    const char *name;     /* a path or NULL; with `bytes`, a name that no other picture has */
    const void *bytes;    /* optional: the picture's file */
    size_t size;
    const char *mask; /* optional: the path of a picture that gives the alpha */
    rst_sampler sampler;
    bool srgb;
    /* For formats that do not say what the alpha is for: the materials that it colours then become
     * blended or cut out, as the picture suggests. */
    bool judge_alpha;
    bool top_origin, transparent;
    float alpha_cutoff;
    bool is_mask; /* the picture gives only alpha, as `mask` does */
    bool lasting; /* `bytes` stay until the reader finishes */
    /* 'r', 'g', 'b' or 'm' for alpha; 0 for the mask's alpha if any, or else its grey. */
    char mask_channel;
} texture_request;

/* "path: cause", with the model's path. Always false. */
__attribute__((format(printf, 3, 4))) bool
rsti_model_reader_fail(model_reader *reader, rst_status status, const char *format, ...);

static inline bool reader_out_of_memory(model_reader *reader)
{
    (void)rsti_out_of_memory(&reader->error);
    return false;
}

/* Charges the load's budget, as rsti_guard_spend does. */
bool rsti_model_reader_spend(model_reader *reader, double cost, const char *what);

/* rsti_model_alloc, within the budget, and array_extend. */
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

/* rsti_model_finish, with the file's name in an error; and then makes the textures. */
bool rsti_model_reader_finish(model_reader *reader);

/* textures.c. Pictures are only measured now, and are decoded together when the reader finishes.
 * Until then a texture is just a token to put in a map. One that is missing or broken is a warning,
 * and NULL. */
bool rsti_model_reader_texture(model_reader *reader, const texture_request *request,
                               const rst_texture **token);

/* Whether it has been asked for before. Does not look at the bytes, and cannot fail. */
bool rsti_model_reader_has_texture(const model_reader *reader, const texture_request *request,
                                   const rst_texture **token);

bool rsti_model_reader_make_textures(model_reader *reader);
void rsti_model_reader_free_textures(model_reader *reader);

/* Frees all but the model. */
void rsti_model_reader_close(model_reader *reader);

#endif
