/* Binning: which tiles a triangle touches. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_BIN_H
#define RASTRUM_PIPELINE_GEOMETRY_BIN_H

#include "pipeline/bins.h"

/* Adds a triangle to those of the tiles that it touches. */
void rsti_bin_across(struct bin_writer *writer, struct record triangle, struct box tiles);

#endif
