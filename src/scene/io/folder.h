/* Listing the files of a folder, in an order that is the same everywhere. */
#ifndef RASTRUM_IO_FOLDER_H
#define RASTRUM_IO_FOLDER_H

#include "io/path.h"

enum { FOLDER_MAX_ENTRIES = 1 << 20 };

typedef struct folder_entry {
    char *path;        /* from the listed folder, with '/' between its parts */
    const char *fault; /* NULL, or why it cannot be read: "Permission denied". A static string. */
    bool is_folder;    /* only ever with a fault */
} folder_entry;

/* All zero is empty. */
typedef struct folder_listing {
    folder_entry *entries; /* in strcmp's order of their paths */
    size_t count;
} folder_listing;

/* Whether it is a folder, or a link to one. "-" is not. */
bool rsti_is_folder(const char *path);

/* Leaves out names that start with a dot. Follows links, but not back to a folder that holds the
 * link. Fails if `folder` itself cannot be read; a subfolder that cannot, a broken link and a file
 * that is not regular are entries with a fault. Free the listing either way. */
rst_status rsti_folder_list(const char *folder, bool recursive, folder_listing *listing,
                            rst_error *error);

void rsti_folder_listing_free(folder_listing *listing);

/* FOLDER/NAME, or whichever of them is not empty. Refuses a path too long. */
rst_status rsti_folder_join(const char *folder, const char *name, char path[PATH_CAPACITY],
                            rst_error *error);

#endif
