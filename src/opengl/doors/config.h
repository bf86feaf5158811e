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

/* A row of a door's table of the attributes of configs. */
typedef struct door_attribute {
    int name;
    door_match rule;
    int unless_asked; /* what a request that does not name it wants */
    int value;        /* where all our configs agree */
} door_attribute;

/* The index of its row, or -1. */
int door_find_attribute(const door_attribute *rows, int count, int name);

bool door_matches(door_match rule, int wanted, int actual);

#endif
