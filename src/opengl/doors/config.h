/* The kinds of framebuffer that EGL and GLX offer, and how a program chooses among them. */
#ifndef RASTRUM_DOORS_CONFIG_H
#define RASTRUM_DOORS_CONFIG_H

#include "x11/x11.h"

/* Red, green and blue always have 8 bits. */
typedef struct door_config {
    int id; /* from 1 */
    int alpha_bits, depth_bits, stencil_bits;
    int samples; /* 0 or 4, as the doors count them */
    bool double_buffered;
    bool translucent; /* its windows have a depth of 32, so that their alpha counts on the screen */
} door_config;

enum { CONFIG_COUNT = 36 };

/* They come in the order into which both doors must sort the configs that match a request, so
 * choosing is only filtering. */
door_config door_config_at(int index);

/* The depth of its windows on that screen, or 0 if it can have none there. */
int door_window_depth(const door_config *config, Display *display, int screen);

typedef enum door_match { MATCH_AT_LEAST, MATCH_EXACTLY, MATCH_MASK, MATCH_ANYTHING } door_match;

/* EGL_DONT_CARE and GLX_DONT_CARE. */
enum { DONT_CARE = -1 };

bool door_matches(door_match rule, int wanted, int actual);

#endif
