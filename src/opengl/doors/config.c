/* Lists the configs in their sorted order.
 *
 * EGL 1.5 (section 3.4.1.2) and GLX 1.4 (section 3.3.3) sort alike: by more bits in the channels
 * that were asked for, then by a smaller pixel, one buffer before two, fewer samples, no depth
 * before some, and less stencil. Each channel has just one size here, so all the configs that match
 * tie on the first key, and the others do not depend on the request. */
#include "doors/config.h"

#include "x11/pixels.h"

door_config door_config_at(int index)
{
    /* Twelve have no alpha. The other twelve come in pairs, of which the second is translucent. */
    enum { KINDS = 12 };
    const bool has_alpha = index >= KINDS;
    const int kind = has_alpha ? (index - KINDS) / 2 : index;
    return (door_config){
        .id = index + 1,
        .alpha_bits = has_alpha ? 8 : 0,
        .double_buffered = kind / 6 == 1,
        .samples = kind / 3 % 2 ? 4 : 0,
        .depth_bits = kind % 3 >= 1 ? 24 : 0,
        .stencil_bits = kind % 3 == 2 ? 8 : 0,
        .translucent = has_alpha && index % 2 == 1,
    };
}

int door_window_depth(const door_config *config, Display *display, int screen)
{
    const int usual = DefaultDepth(display, screen);
    const int depth = config->translucent ? X11_TRANSLUCENT_DEPTH : usual;
    if (depth < 15 || (config->translucent && usual == depth))
        return 0;
    return x11_visual(display, screen, depth, 0) ? depth : 0;
}

int door_find_attribute(const door_attribute *rows, int count, int name)
{
    for (int i = 0; i < count; i++)
        if (rows[i].name == name)
            return i;
    return -1;
}

bool door_matches(door_match rule, int wanted, int actual)
{
    if (wanted == DONT_CARE || rule == MATCH_ANYTHING)
        return true;
    if (rule == MATCH_MASK)
        return (actual & wanted) == wanted;
    return rule == MATCH_AT_LEAST ? actual >= wanted : actual == wanted;
}
