/* The keyboard. One table gives both the bindings and the help. */
#ifndef RASTRUM_VIEWER_KEYS_H
#define RASTRUM_VIEWER_KEYS_H

#include "viewer/viewer.h"

#include <SDL.h>

typedef struct key_binding {
    const char *label; /* NULL ends the table */
    const char *help;
    void (*act)(viewer_state *viewer, SDL_Keycode key); /* NULL for a line about the mouse */
    SDL_Keycode keys[8];
    bool repeats; /* while it is held */
} key_binding;

const key_binding *keys_bindings(void);

void keys_press(viewer_state *viewer, const SDL_KeyboardEvent *event);

#endif
