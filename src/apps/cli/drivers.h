/* Running other programs on Rastrum's OpenGL. */
#ifndef RASTRUM_CLI_DRIVERS_H
#define RASTRUM_CLI_DRIVERS_H

#include "cli/commands.h"

/* Puts into this process's environment what leads OSMesa, EGL and GLX to Rastrum, with those
 * threads and instructions. `exports`, unless NULL, gets the same as lines for a shell. */
rst_status drivers_select(const rst_context_desc *context, FILE *exports, rst_error *error);

typedef struct capture_desc {
    char **program;    /* and its arguments, and NULL */
    int frame;         /* from 1; 0 means 1 */
    bool needs_stdout; /* so that what the program prints there must go to stderr */
} capture_desc;

/* After drivers_select: runs the program up to that frame. Free the picture with rst_image_free. */
rst_status drivers_capture(const capture_desc *desc, rst_image *picture, rst_error *error);

#endif
