/* The commands of `rastrum`, and the parts of those that draw. */
#ifndef RASTRUM_CLI_COMMANDS_H
#define RASTRUM_CLI_COMMANDS_H

#include "common/job.h"
#include "io/name_index.h"
#include "io/path.h"
#include "platform/array.h"

/* Each takes its own name as argv[0], and returns the exit status. */
int command_render(int argc, char **argv);
int command_thumbnail(int argc, char **argv);
int command_compare(int argc, char **argv);
int command_test(int argc, char **argv);
int command_trace(int argc, char **argv);
int command_info(int argc, char **argv);
int command_bench(int argc, char **argv);
int command_gl(int argc, char **argv);

/* How the user named this program: "rastrum", or a path to it. */
const char *command_as_typed(void);

typedef struct encoded_png {
    uint8_t *bytes; /* NULL for no picture */
    size_t size;
} encoded_png;

/* views.c: for --cameras, one set of options for each camera of a transforms.json. */

/* Gives a list of listed_camera, and prints the warnings. Free it whatever this returns. */
rst_status views_load(const char *path, const rst_render_options *flags, array *cameras,
                      rst_error *error);

/* The job's options with one of those cameras. Flags for the size and the lens override it. */
rst_render_options views_options(const job *work, const array *cameras, int index);

/* frame_writer.c: writing frames' pictures. Compressing takes about as long as drawing, so frames
 * wait until there is one for each thread, and the threads then take a picture each. */

enum {
    OUTPUT_COLOR,
    OUTPUT_DEPTH,
    OUTPUT_IDS,
    OUTPUT_NORMALS,
    OUTPUT_FACES,
    OUTPUT_BARYCENTRICS,
    OUTPUT_COUNT
};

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

/* foreign_models.c: the models that a search of a folder finds and cannot read. */

/* Whether it is named like a model with one more extension, as part.stl.png is. */
bool has_model_stem(const char *path);

/* By its name. If so, `reason` gets the words that follow the path in a warning. */
bool is_foreign_model(const char *path, rst_error *reason);

/* thumbnail_picture.c: the picture of one input. */

/* Loads the input, draws it and encodes it. Unload the job whatever this returns. */
rst_status thumbnail_make(job *work, const char *input, encoded_png *png, rst_error *error);

/* thumbnail_list.c: which models get a thumbnail, and where each goes. */

typedef struct thumbnail_entry {
    char *input, *output;
    uint64_t input_size;
} thumbnail_entry;

/* Start from all zero. */
typedef struct thumbnail_list {
    array entries;      /* thumbnail_entry */
    name_index outputs; /* into `entries` */
    size_t failures;    /* inputs that were reported instead */
} thumbnail_list;

/* These fail only for want of memory. The second takes a file, or a folder to search. */
rst_status thumbnail_list_add(thumbnail_list *list, const char *input, const char *output,
                              rst_error *error);
rst_status thumbnail_list_find(thumbnail_list *list, const char *input, const char *output_folder,
                               rst_error *error);

/* The largest first, so that no thread is left with one of them at the end. Add nothing after this.
 */
void thumbnail_list_sort(thumbnail_list *list);

void thumbnail_list_free(thumbnail_list *list);

#endif
