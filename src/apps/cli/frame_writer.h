/* Writing frames' pictures. Compressing takes about as long as drawing, so frames wait until there
 * is one for each thread, and the threads then take a picture each. */
#ifndef RASTRUM_CLI_FRAME_WRITER_H
#define RASTRUM_CLI_FRAME_WRITER_H

#include "io/path.h"

#include <rastrum/scene.h>

enum { OUTPUT_COLOR, OUTPUT_DEPTH, OUTPUT_IDS, OUTPUT_NORMALS, OUTPUT_COUNT };

/* Empty for an output that is not wanted. */
typedef struct frame_paths {
    char of[OUTPUT_COUNT][PATH_CAPACITY];
} frame_paths;

/* Start it as zero, but for the first two. */
typedef struct frame_writer {
    rst_context *context;
    double depth_scale;
    array pictures; /* waiting_picture; those past `waiting` keep their memory for later */
    size_t waiting, waiting_bytes;
    int waiting_frames;
    uint64_t clamped_depths;
} frame_writer;

/* The frame's pictures are free for the next frame when this returns. An error may be of an earlier
 * one. */
rst_status frame_writer_add(frame_writer *writer, const rst_frame *frame, const frame_paths *paths,
                            bool is_last, rst_error *error);

rst_status frame_writer_flush(frame_writer *writer, rst_error *error);

void frame_writer_release(frame_writer *writer);

#endif
