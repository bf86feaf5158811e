/* The tree of nodes, in the file's own coordinates. */
#include "formats/assimp/importer.h"

#include <string.h>

typedef struct waiting_node {
    const struct aiNode *source;
    uint32_t parent;
} waiting_node;

static void *extend(const importer *self, array *items, size_t size)
{
    void *added = array_extend(items, 1, size);
    import_needs(self, added != NULL);
    return added;
}

/* Depth first, without recursion. */
static void list_nodes(importer *self, array *parents)
{
    array stack = {0};
    *(waiting_node *)extend(self, &stack, sizeof(waiting_node)) =
        (waiting_node){self->scene->mRootNode, MODEL_NO_PARENT};
    while (stack.count > 0) {
        const waiting_node next = ((waiting_node *)stack.items)[--stack.count];
        const uint32_t number = (uint32_t)parents->count;
        if (number == MODEL_MAX_PARTS)
            rsti_import_fail(self, RST_ERROR_LIMIT, "has more than the limit of %d nodes",
                             MODEL_MAX_PARTS);
        *(const struct aiNode **)extend(self, &self->sources, sizeof(void *)) = next.source;
        *(uint32_t *)extend(self, parents, sizeof(uint32_t)) = next.parent;
        for (unsigned i = next.source->mNumChildren; i-- > 0;)
            *(waiting_node *)extend(self, &stack, sizeof(waiting_node)) =
                (waiting_node){next.source->mChildren[i], number};
    }
    array_free(&stack);
}

static rst_axis find_up_axis(const importer *self, const rst_mat4 *root)
{
    const int32_t *stated = rsti_import_metadata(self, "UpAxis", AI_INT32);
    if (stated)
        return *stated == 0 ? RST_AXIS_X : *stated == 2 ? RST_AXIS_Z : RST_AXIS_Y;
    /* Its second row says which of the file's axes became y. */
    return root->m[1][0] != 0 ? RST_AXIS_X : root->m[1][2] != 0 ? RST_AXIS_Z : RST_AXIS_Y;
}

/* In none of these files has the root a matrix. Assimp gives it one to stand the model on y, and to
 * scale it. Of that only COLLADA's unit is kept, as a robot's description expects. */
static void restore_root(importer *self, rst_mat4 *root)
{
    const char *extension = self->job->extension;
    const bool has_unit = strcmp(extension, "dae") == 0 || strcmp(extension, "zae") == 0;
    const double unit =
        has_unit ? rst_vec3_length(rst_mat4_transform_direction(*root, (rst_vec3){1, 0, 0})) : 1;
    self->result->up = find_up_axis(self, root);
    const double scale = unit > 0 && isfinite(unit) ? unit : 1;
    *root = rst_mat4_scaling((rst_vec3){scale, scale, scale});
}

void rsti_import_nodes(importer *self)
{
    imported_model *result = self->result;
    array parents = {0};
    list_nodes(self, &parents);
    result->node_count = parents.count;
    result->nodes = rsti_import_alloc(self, parents.count, sizeof *result->nodes);
    rst_mat4 *matrices = rsti_import_alloc(self, parents.count, sizeof *matrices);
    for (size_t n = 0; n < parents.count; n++) {
        const struct aiNode *source = ((const struct aiNode **)self->sources.items)[n];
        const char *name = source->mName.data;
        matrices[n] = matrix_from_assimp(&source->mTransformation);
        result->nodes[n] =
            (model_node){rsti_import_text(self, name), ((const uint32_t *)parents.items)[n],
                         .shown = true, .matrix = &matrices[n]};
        if (!rsti_name_index_find(&self->nodes, name, &(size_t){0}))
            import_needs(self, rsti_name_index_set(&self->nodes, name, n));
    }
    restore_root(self, &matrices[0]);
    array_free(&parents);
}
