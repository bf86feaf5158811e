#include "common/job.h"

#include "graph/extent.h"
#include "platform/image.h"

#include <string.h>

static bool is_plain(const rst_image *image, const void *pixel)
{
    for (int y = 0; y < image->height; y++) {
        const char *row = image_row(image, y);
        for (int x = 0; x < image->width; x++) {
            if (memcmp(row + (size_t)x * 4, pixel, 4) != 0)
                return false;
        }
    }
    return true;
}

/* A picture of one colour may be all surface, or have had every fragment discarded. Only the ids
 * tell, so that rare case draws again. */
rst_status check_drawn(rst_renderer *renderer, const rst_render_options *options,
                       const rst_frame *frame, bool *drawn, rst_error *error)
{
    *drawn = frame->stats.fragments > 0;
    if (!*drawn || !is_plain(&frame->color, frame->color.pixels))
        return RST_OK;
    rst_render_options with_ids = *options;
    with_ids.ids = true;
    rst_frame again = {0};
    const rst_status status = rst_renderer_draw(renderer, &with_ids, &again, error);
    *drawn = !is_plain(&again.ids, &(uint32_t){0});
    return status;
}

const char *blank_cause(const rst_scene *scene)
{
    if (rst_scene_describe(scene)->empty)
        return "nothing was drawn: the input has no geometry";
    return "nothing was drawn: everything is out of the camera's view, culled, rejected by a test, "
           "or too small to cover a pixel";
}

/* Looking for strays visits all the geometry, so a glance at the picture comes first. */
static bool is_nearly_plain(const rst_image *image)
{
    enum { STEP = 4, ONE_IN = 50 };
    size_t seen = 0;
    size_t covered = 0;
    for (int y = 0; y < image->height; y += STEP) {
        const uint32_t *row = image_row(image, y);
        for (int x = 0; x < image->width; x += STEP, seen++)
            covered += row[x] != row[0];
    }
    return covered * ONE_IN < seen;
}

const char *stray_advice(const rst_scene *scene, const rst_render_options *options,
                         const rst_frame *frame)
{
    if (!is_nearly_plain(&frame->color) || !rsti_strays_set_the_framing(scene, &options->camera))
        return NULL;
    return "a few stray points lie far from the rest, which looks tiny when they are framed too; "
           "--camera bulk leaves them out";
}
