/* What keeps a stranger's file from harming whoever opens it: `confined` and `budgeted` of
 * rst_load_desc. One guard serves a whole load, so a scene's models share its budget. */
#ifndef RASTRUM_FORMATS_GUARD_H
#define RASTRUM_FORMATS_GUARD_H

#include "io/name_index.h"

#include <rastrum/scene.h>

/* The budget is counted in bytes of memory. Drawing is charged in the same unit, at rates that make
 * the whole allowance take a thumbnail about three seconds. */
enum {
    BUDGET_ALLOWANCE = 320 << 20,
    BUDGET_PER_FILE_BYTE = 32, /* what each byte that is read adds to the allowance */
    COST_OF_TEXEL = 9,         /* decoded, and then with its mipmaps */
    COST_OF_PRIMITIVE = 40,
    COST_OF_NODE = 600,
    COST_OF_PART = 2000,
};

typedef struct load_guard {
    const char *confined_by; /* NULL, or the input, in whose folder all other files must be */
    bool budgeted;
    double granted, spent; /* doubles, so that no product of counts overflows */
    name_index files;      /* that have added to the budget; the load frees it */
} load_guard;

/* A NULL guard allows everything. */

/* Fails if the file is outside the input's folder, or is a link that leads there. */
rst_status rsti_guard_check_path(const load_guard *guard, const char *path, rst_error *error);

/* Adds to the budget for a file that has been read, unless it was read before. */
void rsti_guard_note_file(load_guard *guard, const char *path, size_t size);

/* Of drawing it once. */
double rsti_cost_of_part(const rst_mesh *mesh);

/* Before the work is done. The error does not name the file; `what` is such as "textures". */
rst_status rsti_guard_spend(load_guard *guard, double cost, const char *what, rst_error *error);

/* Charges a loaded scene for the pixels that its primitives would cover, over and over. */
rst_status rsti_guard_spend_on_fill(load_guard *guard, const rst_scene *scene, rst_error *error);

#endif
