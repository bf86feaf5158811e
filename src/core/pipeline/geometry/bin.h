/* Binning: which tiles a primitive touches. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_BIN_H
#define RASTRUM_PIPELINE_GEOMETRY_BIN_H

#include "pipeline/bins.h"

/* Each adds a record to those of the tiles that it touches. */
void rsti_bin_point(struct bin_writer *writer, struct record point, struct box tiles);
void rsti_bin_line(struct bin_writer *writer, struct record line, float width, struct box tiles);
void rsti_bin_triangle(struct bin_writer *writer, struct record triangle, struct box tiles);

#endif
