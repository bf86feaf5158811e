/* Finding the files that another file names. */
#ifndef RASTRUM_IO_PATH_H
#define RASTRUM_IO_PATH_H

#include "io/name_index.h"
#include "platform/array.h"

#include <rastrum/base.h>

enum { PATH_CAPACITY = 4096 };

/* The folders that have been listed, so that many misspelt names cost one listing each. Start from
 * all zero. */
typedef struct path_finder {
    name_index entries;      /* by folder and name in lower case, into `spellings` */
    array spellings;         /* char */
    bool saw_other_encoding; /* a name that is not UTF-8 */
    bool out_of_memory;
} path_finder;

/* Windows also has backslashes and drives. */
bool rsti_path_is_separator(char letter);
bool rsti_path_is_absolute(const char *path);

/* The last part, which is empty after a separator. */
const char *rsti_path_name(const char *path);

/* Follows links. If not, errno says why. */
bool rsti_path_exists(const char *path);

/* In any letter case. `extension` is in lower case, with its dot. */
bool rsti_path_has_extension(const char *path, const char *extension);

/* `name` as seen from the folder of the file `referrer`. Refuses a URL, and a path too long. */
rst_status rsti_path_join(const char *referrer, const char *name, char path[PATH_CAPACITY],
                          rst_error *error);

/* The same for a name written on another machine, which may be a file: URL. If that file is not
 * there, tries backslashes as separators, any letter case, and ever shorter tails of the name.
 * Failing those, it is an error if an encoding is to blame, and otherwise `path` is
 * rsti_path_join's, so that reading it gives the error. */
rst_status rsti_path_find(path_finder *finder, const char *referrer, const char *name,
                          char path[PATH_CAPACITY], rst_error *error);

void rsti_path_finder_free(path_finder *finder);

/* Appends to `text` what all spellings of a path share: which folder it is in, and its last part.
 */
void rsti_path_identify(const char *path, char *text, size_t capacity);

#endif
