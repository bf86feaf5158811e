#include "frame/kept.h"

#include <stddef.h>
#include <string.h>

enum { LEAST_BLOCK_SIZE = 1 << 16 };

rst_status rsti_canvas_fit(canvas *kept, const rst_framebuffer_desc *desc, rst_error *error)
{
    if (kept->framebuffer && kept->width == desc->width && kept->height == desc->height &&
        kept->samples == desc->samples && kept->target_count == desc->target_count)
        return RST_OK;
    rst_framebuffer_destroy(kept->framebuffer);
    *kept = (canvas){NULL, desc->width, desc->height, desc->samples, desc->target_count};
    return rst_framebuffer_create(desc, &kept->framebuffer, error);
}

rst_status rsti_texture_fit(kept_texture *kept, const rst_texture_desc *desc, rst_error *error)
{
    const rst_image *image = &desc->image;
    if (kept->texture && kept->width == image->width && kept->height == image->height)
        return image->pixels ? rst_texture_update(kept->texture, image, error) : RST_OK;
    rst_texture_destroy(kept->texture);
    *kept = (kept_texture){NULL, image->width, image->height};
    return rst_texture_create(desc, &kept->texture, error);
}

/* Moves on from a block that is in use and too full. Only an unused block may grow, since growing
 * moves it. */
static array *block_with_room(arena *memory, size_t size)
{
    array *blocks = memory->blocks.items;
    if (memory->current < memory->blocks.count) {
        const array *block = &blocks[memory->current];
        memory->current += block->count > 0 && size > block->capacity - block->count;
    }
    if (memory->current == memory->blocks.count) {
        array *added = array_extend(&memory->blocks, 1, sizeof *added);
        if (!added)
            return NULL;
        *added = (array){0};
    }
    array *block = (array *)memory->blocks.items + memory->current;
    const size_t wanted = size > LEAST_BLOCK_SIZE ? size : LEAST_BLOCK_SIZE;
    return block->count > 0 || array_reserve(block, wanted, 1) ? block : NULL;
}

void *rsti_scratch_allocate(arena *memory, size_t size)
{
    const size_t alignment = _Alignof(max_align_t);
    size = (size + alignment - 1) / alignment * alignment;
    array *block = block_with_room(memory, size);
    memory->out_of_memory = memory->out_of_memory || !block;
    return block ? array_extend(block, size, 1) : NULL;
}

void *rsti_scratch_copy(arena *memory, const void *source, size_t size)
{
    void *copy = rsti_scratch_allocate(memory, size);
    return copy ? memcpy(copy, source, size) : NULL;
}

void rsti_scratch_empty(arena *memory)
{
    for (size_t i = 0; i < memory->blocks.count; i++)
        ((array *)memory->blocks.items)[i].count = 0;
    *memory = (arena){memory->blocks};
}

void rsti_scratch_release(arena *memory)
{
    for (size_t i = 0; i < memory->blocks.count; i++)
        array_free((array *)memory->blocks.items + i);
    array_free(&memory->blocks);
}
