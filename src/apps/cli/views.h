/* The views of --cameras: one set of options for each camera of a transforms.json. */
#ifndef RASTRUM_CLI_VIEWS_H
#define RASTRUM_CLI_VIEWS_H

#include "common/job.h"
#include "platform/array.h"

/* Gives a list of listed_camera, and prints the warnings. Free it whatever this returns. */
rst_status views_load(const char *path, const rst_render_options *flags, array *cameras,
                      rst_error *error);

/* The job's options with one of those cameras. Flags for the size and the lens override it. */
rst_render_options views_options(const job *work, const array *cameras, int index);

#endif
