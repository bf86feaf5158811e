/* Keeping a view. */
#ifndef RASTRUM_VIEWER_SNAPSHOT_H
#define RASTRUM_VIEWER_SNAPSHOT_H

#include "viewer/viewer.h"

#include <stdio.h>

/* Writes the view, without any overlay, to the first rastrum-N.png that does not exist, and prints
 * the command that renders the same pixels. For the gallery it also writes rastrum-N/, with the
 * files that the command needs. */
rst_status snapshot_save(viewer_state *viewer, FILE *out, rst_error *error);

#endif
