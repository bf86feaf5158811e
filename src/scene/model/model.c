/* A model's memory. */
#include "model/pose.h"

#include "platform/error.h"

#include <string.h>

model *rsti_model_create(void)
{
    model *self = calloc(1, sizeof *self);
    model_data *data = calloc(1, sizeof *data);
    if (!self || !data) {
        free(self);
        free(data);
        return NULL;
    }
    self->data = data;
    self->light_exposure = 1;
    self->references = data->references = 1;
    return self;
}

/* It leans on the first of its line, so that deriving each model from the last keeps only two. */
model *rsti_model_derive(const model *source)
{
    model *self = rsti_model_create();
    if (!self)
        return NULL;
    self->data->base = source->data->base ? source->data->base : source->data;
    self->data->base->references++;
    self->format = source->format;
    self->z_up = source->z_up;
    self->x_up = source->x_up;
    self->faces_minus_z = source->faces_minus_z;
    return self;
}

static void free_blocks(array *blocks)
{
    for (size_t i = 0; i < blocks->count; i++)
        free(((void **)blocks->items)[i]);
    array_free(blocks);
}

/* Gives its base, if that has now lost a user. */
static model_data *release_data(model_data *data)
{
    if (!data || --data->references > 0)
        return NULL;
    model_data *base = data->base;
    rst_texture **textures = data->textures.items;
    for (size_t i = 0; i < data->textures.count; i++)
        rst_texture_destroy(textures[i]);
    array_free(&data->textures);
    free_blocks(&data->blocks);
    free(data);
    return base;
}

void rst_model_destroy(rst_model *self)
{
    if (!self || --self->references > 0)
        return;
    if (self->pose)
        free_blocks(&self->pose->blocks);
    free(self->pose);
    (void)release_data(release_data(self->data));
    free(self);
}

model *rsti_model_retain(model *self)
{
    self->references++;
    return self;
}

rst_status rst_model_copy(const rst_model *source, rst_model **copy, rst_error *error)
{
    if (copy)
        *copy = NULL;
    if (!source || !copy)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "copying needs a model and a place for the copy");
    model *made = malloc(sizeof *made);
    if (!made)
        return rsti_out_of_memory(error);
    memcpy(made, source, offsetof(model, pose));
    made->references = 1;
    made->data->references++;
    if (!rsti_model_create_pose(made)) {
        rst_model_destroy(made);
        return rsti_out_of_memory(error);
    }
    *copy = made;
    return RST_OK;
}

static bool keep_block(array *blocks, void *block)
{
    void **entry = array_extend(blocks, 1, sizeof(void *));
    if (entry)
        *entry = block;
    else
        free(block);
    return entry != NULL;
}

void *rsti_allocate_into(array *blocks, size_t count, size_t size)
{
    if (count == 0)
        return blocks; /* any address will do for nothing */
    void *block = calloc(count, size);
    return block && keep_block(blocks, block) ? block : NULL;
}

bool rsti_model_adopt(model *self, void *block)
{
    return keep_block(&self->data->blocks, block);
}

bool rsti_model_adopt_texture(model *self, rst_texture *texture)
{
    rst_texture **entry = array_extend(&self->data->textures, 1, sizeof(rst_texture *));
    if (entry)
        *entry = texture;
    else
        rst_texture_destroy(texture);
    return entry != NULL;
}

void *rsti_model_alloc(model *self, size_t count, size_t size)
{
    return rsti_allocate_into(&self->data->blocks, count ? count : 1, size);
}

bool rsti_model_create_nodes(model *self, size_t count)
{
    model_node *nodes = rsti_model_alloc(self, count, sizeof *nodes);
    if (!nodes)
        return false;
    for (size_t i = 0; i < count; i++)
        nodes[i] = (model_node){.name = "",
                                .parent = MODEL_NO_PARENT,
                                .shown = true,
                                .rotation = {0, 0, 0, 1},
                                .scale = {1, 1, 1}};
    self->data->nodes = nodes;
    self->node_count = count;
    return true;
}
