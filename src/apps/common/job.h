/* What the commands that draw all start with: an input, its flags, and a renderer for it. */
#ifndef RASTRUM_COMMON_JOB_H
#define RASTRUM_COMMON_JOB_H

#include "common/flags.h"
#include "common/report.h"
#include "platform/assert.h"
#include "platform/error.h"

#include <rastrum/image.h>

/* Takes the size that some intrinsics are for, and the size asked for. */
#define CROPPING_ADVICE                                                                            \
    "the intrinsics are for %dx%d, so a size of %dx%d crops or extends that picture; "             \
    "scale them too"

typedef struct load_options {
    rst_load_desc desc;      /* only what rsti_load_table has */
    const char *environment; /* a file, "studio" or NULL */
} load_options;

/* Appends the groups of flags that all programs that draw have. */
void add_scene_flags(command_line *line, rst_render_options *options, load_options *loading,
                     rst_context_desc *context);

/* Prints the flags that give the same picture, each after a space. */
void print_scene_flags(FILE *out, rst_render_options options, const load_options *loading);

/* Gives NULL if the flags name none, and prints the warnings. The caller destroys the result. */
rst_status load_environment(const load_options *options, rst_context *context,
                            rst_environment **environment, rst_error *error);

typedef struct job {
    rst_render_options options;
    load_options loading;
    rst_context_desc context_desc;
    /* Filled in by job_start. */
    rst_context *context;
    rst_environment *environment;
    /* Filled in by job_load. */
    const char *input;
    rst_scene *scene;
    rst_renderer *renderer;
} job;

/* flags_parse, with the shared groups of flags after the command's own. Unless the line says
 * otherwise, it takes one INPUT. */
bool job_parse(job *work, command_line *line, int argc, char **argv);

/* Makes what all inputs share. Close the job whatever this returns. */
rst_status job_start(job *work, rst_error *error);

/* Loads a file, or standard input for "-". Unload or close the job whatever this returns. */
rst_status job_load(job *work, const char *input, void (*warn)(const char *, void *), void *user,
                    rst_error *error);
void job_unload(job *work);

/* Intrinsics are in pixels, so another size shows another part of the same picture. Returns whether
 * a frame with these options has that warning. */
bool job_warn_of_cropping(const job *work, const rst_render_options *options,
                          void (*warn)(const char *, void *), void *user);

/* Starts and loads, and prints the warnings, with that one for the job's own options. */
rst_status job_open(job *work, const char *input, rst_error *error);

void job_release(job *work);

/* Releases the job, reports the error if `status` is one, and returns the exit status. */
int job_close(job *work, rst_status status, const rst_error *error);

/* Fails if writing to `output` would replace a file that the scene was made from. */
rst_status job_check_output(const job *work, const char *output, rst_error *error);

static inline rst_png_channels frame_channels(const rst_frame *frame)
{
    return frame->opaque ? RST_PNG_RGB : RST_PNG_RGBA;
}

/* Its colours, as a PNG with those channels. */
rst_status write_frame(const rst_frame *frame, const char *path, rst_error *error);

/* blank.c: noticing that a frame shows nothing or next to nothing, and saying why. */

/* `frame` is the renderer's last, drawn with these options. Its colour stays as it is. */
rst_status check_drawn(rst_renderer *renderer, const rst_render_options *options,
                       const rst_frame *frame, bool *drawn, rst_error *error);

/* "nothing was drawn: ...", a static string. */
const char *blank_cause(const rst_scene *scene);

/* Advice, as a static string, if strays have shrunk the scene to a speck in its last frame.
 * Otherwise NULL. */
const char *stray_advice(const rst_scene *scene, const rst_render_options *options,
                         const rst_frame *frame);

/* pixel_trace.c: the printout of `rastrum trace --pixel`, which a click in the window gives too. */

typedef struct pixel_query {
    int x, y; /* from the top left */
    bool json;
} pixel_query;

/* Draws a frame of the renderer's scene, which replaces its last, and prints what met the pixel. */
rst_status pixel_trace_print(FILE *out, rst_renderer *renderer, const rst_scene *scene,
                             const rst_render_options *options, pixel_query query,
                             rst_error *error);

#endif
