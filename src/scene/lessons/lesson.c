#include "lessons/lesson.h"

#include "graph/names.h"
#include "model/primitives.h"
#include "platform/assert.h"

#include <stdio.h>
#include <string.h>

void rsti_lesson_release(lesson *self)
{
    rsti_page_release(&self->sheet);
    array_free(&self->depths);
}

/* Switches off what the frame under a lesson goes without. */
static void simplify(rst_render_options *options)
{
    if (!options->magnify) {
        options->show = RST_SHOW_COLOR;
        options->outside = false;
        options->skybox = options->occlusion = options->ground = RST_SWITCH_OFF;
    }
    /* Shadows belong to the world. */
    if (shows_stage(options) && options->stage < RST_STAGE_WORLD)
        options->shadows = RST_SWITCH_OFF;
    if (!shows_stage(options))
        options->draft = 0;
    rsti_draft_options(options);
}

rst_status rsti_lesson_draw(lesson *self, rst_render_options options, rst_frame *frame,
                            rst_error *error)
{
    RSTI_ASSERT(asks_for_lesson(&options) && !wants_data(&options) && options.supersample == 1);
    frame_renderer *frames = self->frames;
    simplify(&options);
    rst_status status = rsti_frame_prepare(frames, &options, frame, error);
    if (status == RST_OK)
        status = rsti_page_begin(&self->sheet, &frames->setup.options, error);
    if (status != RST_OK)
        return status;
    if (shows_stage(&options))
        status = rsti_stage_draw(self, frame, error);
    else
        status = (options.magnify ? rsti_magnifier_draw : rsti_replay_draw)(self, frame, error);
    if (status == RST_OK)
        status = rsti_page_flush(&self->sheet, frames->context, error);
    frame->color = self->sheet.image;
    return status;
}

const placement *rsti_most_detailed(const rst_scene *scene, uint32_t id)
{
    const placement *best = NULL;
    uint64_t best_detail = 0;
    for (size_t i = 0; i < scene->placements.count; i++) {
        const placement *item = (const placement *)scene->placements.items + i;
        const rst_mesh *mesh = item->part->mesh;
        const uint64_t detail =
            (uint64_t)rsti_primitive_size(mesh) << 32 | rsti_primitive_count(mesh);
        if ((id == 0 || item->id == id) && detail > best_detail) {
            best = item;
            best_detail = detail;
        }
    }
    return best;
}

object_label rsti_object_label(const rst_scene *scene, uint32_t id)
{
    const char *name = rsti_name_of_id(scene, id);
    object_label label;
    if (name && strncmp(name, "objects[", strlen("objects[")) != 0)
        (void)snprintf(label.text, sizeof label.text, "%s", name);
    else
        (void)snprintf(label.text, sizeof label.text, "object %u", (unsigned)id);
    return label;
}
