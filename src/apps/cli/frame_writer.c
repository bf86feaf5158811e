#include "cli/commands.h"

#include "image/data_files.h"
#include "image/png.h"
#include "io/output_file.h"
#include "io/system/files.h"
#include "platform/image.h"

#include <string.h>

enum { MAX_WAITING_BYTES = 64 << 20 };

typedef struct waiting_picture {
    int output;
    rst_image image; /* for normals and barycentrics, of floats and three times as wide */
    rst_png_channels channels;
    char path[PATH_CAPACITY];
    bool in_order; /* it goes to a stream, a pipe or a device */
    array copy;
    encoded_png png;
    uint64_t clamped;
    rst_error error;
} waiting_picture;

static rst_status write_picture(const frame_writer *writer, waiting_picture *picture)
{
    const rst_image *image = &picture->image;
    const char *path = picture->path;
    rst_error *error = &picture->error;
    switch (picture->output) {
    case OUTPUT_COLOR:
        return picture->png.bytes
                   ? rsti_write_file(path, picture->png.bytes, picture->png.size, error)
                   : rst_image_write_png(image, path, picture->channels, error);
    case OUTPUT_DEPTH:
        return rsti_depth_file_write(image, path, writer->depth_scale, &picture->clamped, error);
    case OUTPUT_IDS:
        return rsti_ids_file_write(image, path, error);
    case OUTPUT_NORMALS:
        return rsti_normals_file_write(image->pixels, image->width / 3, image->height, path, error);
    case OUTPUT_FACES:
        return rsti_faces_file_write(image->pixels, image->width, image->height, path, error);
    default:
        return rsti_triples_file_write(image->pixels, image->width / 3, image->height, path, error);
    }
}

static void write_or_encode(void *user, int index, int thread)
{
    (void)thread;
    const frame_writer *writer = user;
    waiting_picture *picture = (waiting_picture *)writer->pictures.items + index;
    if (!picture->in_order)
        (void)write_picture(writer, picture);
    else if (picture->output == OUTPUT_COLOR)
        (void)rsti_png_encode(&picture->image, picture->channels, &picture->png.bytes,
                              &picture->png.size, &picture->error);
}

static void write_in_parallel(void *user)
{
    frame_writer *writer = user;
    rst_parallel_for(writer->context, (int)writer->waiting, write_or_encode, writer);
}

rst_status frame_writer_flush(frame_writer *writer, rst_error *error)
{
    /* A signal to this thread would end the process while a worker's file has its temporary name.
     */
    if (writer->waiting == 1)
        write_or_encode(writer, 0, 0);
    else
        rsti_os_call_uninterrupted(write_in_parallel, writer);
    rst_status status = RST_OK;
    for (size_t i = 0; i < writer->waiting; i++) {
        waiting_picture *picture = (waiting_picture *)writer->pictures.items + i;
        if (status == RST_OK && picture->in_order && picture->error.status == RST_OK)
            (void)write_picture(writer, picture);
        if (status == RST_OK && picture->error.status != RST_OK) {
            *error = picture->error;
            status = error->status;
        }
        writer->clamped_depths += picture->clamped;
        free(picture->png.bytes);
        *picture = (waiting_picture){.copy = picture->copy};
    }
    writer->waiting = writer->waiting_bytes = 0;
    writer->waiting_frames = 0;
    return status;
}

static bool may_block(const char *path)
{
    file_facts file;
    return output_is_stream(path) || (rsti_os_path_facts(path, &file) && file.kind != FILE_REGULAR);
}

static bool keep_copy(waiting_picture *picture)
{
    const rst_image source = picture->image;
    const size_t row_size = 4 * (size_t)source.width;
    if (!array_resize(&picture->copy, (size_t)source.height * row_size, 1))
        return false;
    picture->image =
        (rst_image){source.width, source.height, source.format, picture->copy.items, row_size};
    for (int y = 0; y < source.height; y++)
        memcpy(image_row(&picture->image, y), image_row(&source, y), row_size);
    return true;
}

static waiting_picture *next_picture(frame_writer *writer)
{
    if (writer->waiting == writer->pictures.count) {
        waiting_picture *added = array_extend(&writer->pictures, 1, sizeof *added);
        if (!added)
            return NULL;
        *added = (waiting_picture){0};
    }
    return (waiting_picture *)writer->pictures.items + writer->waiting;
}

rst_status frame_writer_add(frame_writer *writer, const rst_frame *frame, const frame_paths *paths,
                            bool is_last, rst_error *error)
{
    const rst_image color = frame->color;
    const rst_image images[OUTPUT_COUNT] = {
        color,
        frame->depth,
        frame->ids,
        {3 * color.width, color.height, RST_FORMAT_FLOAT32, frame->normals},
        {color.width, color.height, RST_FORMAT_UINT32, frame->faces},
        {3 * color.width, color.height, RST_FORMAT_FLOAT32, frame->barycentrics}};
    for (int i = 0; i < OUTPUT_COUNT; i++)
        writer->waiting_bytes +=
            paths->of[i][0] ? 4 * (size_t)images[i].width * (size_t)images[i].height : 0;
    const bool full = is_last ||
                      ++writer->waiting_frames >= rst_context_stats(writer->context).threads ||
                      writer->waiting_bytes > MAX_WAITING_BYTES;
    for (int i = 0; i < OUTPUT_COUNT; i++) {
        if (!paths->of[i][0])
            continue;
        waiting_picture *picture = next_picture(writer);
        if (!picture)
            return rsti_out_of_memory(error);
        picture->output = i;
        picture->image = images[i];
        picture->channels = frame_channels(frame);
        picture->in_order = may_block(paths->of[i]);
        memcpy(picture->path, paths->of[i], sizeof picture->path);
        if (!full && !keep_copy(picture))
            return rsti_out_of_memory(error);
        writer->waiting++;
    }
    return full ? frame_writer_flush(writer, error) : RST_OK;
}

void frame_writer_release(frame_writer *writer)
{
    for (size_t i = 0; i < writer->pictures.count; i++)
        array_free(&((waiting_picture *)writer->pictures.items)[i].copy);
    array_free(&writer->pictures);
}
