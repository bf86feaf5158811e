/* What objects and their nodes are called, and leaving them out by name. */
#ifndef RASTRUM_GRAPH_NAMES_H
#define RASTRUM_GRAPH_NAMES_H

#include "graph/scene_data.h"

/* An object's `names` for this model, which may be NULL, and how many ids they are for. The caller
 * frees the result, which is NULL when out of memory. */
char *rsti_make_names(const rst_scene *scene, const char *own, const model *shown, bool part_ids,
                      uint32_t *id_count);

/* Fills in the scene's lists of names and ids. */
void rsti_list_names(rst_scene *scene);

/* That of the first object with this id, or NULL if there is none. */
const char *rsti_name_of_id(const rst_scene *scene, uint32_t id);

/* In these, `hide` is as in the options, or NULL. The scene's own list always counts too. */

static inline bool hides_by_name(const rst_scene *scene, const char *const *hide)
{
    return (hide && hide[0]) || scene->defaults.hide[0];
}

bool rsti_hides_object(const rst_scene *scene, const char *const *hide, const scene_object *object);

/* For each node of the object's model, whether it is named or hangs from one that is. The result
 * lasts until the next call. */
const bool *rsti_hidden_nodes(rst_scene *scene, const char *const *hide,
                              const scene_object *object);

/* Fails if one of the list's own names matches nothing. */
rst_status rsti_check_hidden(const rst_scene *scene, const char *const *hide, rst_error *error);

#endif
