/* What the commands that draw all start with: an input, its flags, and a renderer for it. */
#ifndef RASTRUM_OPTIONS_JOB_H
#define RASTRUM_OPTIONS_JOB_H

#include "options/flags.h"

#include <rastrum/scene.h>

typedef struct job {
    rst_render_options options;
    rst_context_desc context_desc;
    /* Filled in by job_open. */
    const char *input;
    rst_scene *scene;
    rst_context *context;
    rst_renderer *renderer;
} job;

/* Loads a file, or standard input for "-", and prints the warnings. */
rst_status load_input(const char *input, rst_scene **scene, rst_error *error);

/* flags_parse, for a command line with one INPUT, and one group of flags before the shared ones. */
bool job_parse(job *work, command_line *line, int argc, char **argv);

/* Close the job whatever this returns. */
rst_status job_open(job *work, const char *input, rst_error *error);

/* Frees the job, reports the error if `status` is one, and returns the exit status. */
int job_close(job *work, rst_status status, const rst_error *error);

/* Fails if writing to `output` would replace a file that the scene was made from. */
rst_status job_check_output(const job *work, const char *output, rst_error *error);

/* With alpha unless the frame is opaque. */
rst_status write_frame(const rst_frame *frame, const char *path, rst_error *error);

#endif
