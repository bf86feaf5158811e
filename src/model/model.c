/* A model's memory. */
#include "model/edit.h"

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
    return self;
}

void rsti_model_destroy(model *self)
{
    if (!self)
        return;
    void **blocks = self->data->blocks.items;
    for (size_t i = 0; i < self->data->blocks.count; i++)
        free(blocks[i]);
    rst_texture **textures = self->data->textures.items;
    for (size_t i = 0; i < self->data->textures.count; i++)
        rst_texture_destroy(textures[i]);
    array_free(&self->data->blocks);
    array_free(&self->data->textures);
    free(self->data);
    free(self);
}

bool rsti_model_adopt(model *self, void *block)
{
    void **entry = array_extend(&self->data->blocks, 1, sizeof(void *));
    if (entry)
        *entry = block;
    else
        free(block);
    return entry != NULL;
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
    void *block = calloc(count ? count : 1, size);
    return block && rsti_model_adopt(self, block) ? block : NULL;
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

const char *rsti_model_node_name(const model *self, uint32_t node)
{
    return self->data->nodes[node].name;
}
