/* The intensity slope detector of V. Vysniauskas (2009), in the form that pixelmatch made common.
 * A smoothed pixel lies on a slope: it has a darker and a brighter neighbour, and at most two of
 * its own brightness. And the slope is an edge: it ends in an area that is flat in both pictures.
 */
#include "image/compare.h"

#include "platform/assert.h"

#include <string.h>

enum { EQUALS_IN_A_FLAT_AREA = 3 };

typedef struct place {
    int x, y;
} place;

typedef struct neighbourhood {
    place places[8];
    int count;
    int equals; /* starts at 1 by the border, for the neighbours that are not there */
} neighbourhood;

static neighbourhood surround(const value_image *picture, place centre)
{
    neighbourhood around = {0};
    for (int x = centre.x - 1; x <= centre.x + 1; x++) {
        for (int y = centre.y - 1; y <= centre.y + 1; y++) {
            if (x < 0 || y < 0 || x >= picture->width || y >= picture->height)
                around.equals = 1;
            else if (x != centre.x || y != centre.y)
                around.places[around.count++] = (place){x, y};
        }
    }
    return around;
}

/* How far the pixel's BT.601 luma is below white, once it is laid over white. Exact. */
static double darkness(const value_image *picture, place at)
{
    static const double weights[3] = {299, 587, 114};
    double sum = 0;
    for (int i = 0; i < 3; i++)
        sum += weights[i] * (value_white(picture) - rsti_value_at(picture, at.x, at.y, i).most);
    return sum * rsti_value_at(picture, at.x, at.y, 3).most;
}

static bool is_flat(const value_image *picture, place centre)
{
    neighbourhood around = surround(picture, centre);
    const uint8_t *color = value_pixel(picture, centre.x, centre.y);
    for (int i = 0; i < around.count; i++) {
        const uint8_t *other = value_pixel(picture, around.places[i].x, around.places[i].y);
        around.equals += memcmp(color, other, (size_t)picture->x_step) == 0;
    }
    return around.equals >= EQUALS_IN_A_FLAT_AREA;
}

static bool smooths_an_edge(const value_image *picture, const value_image *other, place centre)
{
    neighbourhood around = surround(picture, centre);
    const double own = darkness(picture, centre);
    double least = own;
    double most = own;
    place brightest = centre;
    place darkest = centre;
    for (int i = 0; i < around.count; i++) {
        const double found = darkness(picture, around.places[i]);
        around.equals += found == own;
        if (found < least) {
            least = found;
            brightest = around.places[i];
        } else if (found > most) {
            most = found;
            darkest = around.places[i];
        }
    }
    if (around.equals >= EQUALS_IN_A_FLAT_AREA || least == own || most == own)
        return false;
    return (is_flat(picture, darkest) && is_flat(other, darkest)) ||
           (is_flat(picture, brightest) && is_flat(other, brightest));
}

bool rsti_is_antialiased(const value_image *a, const value_image *b, int x, int y)
{
    RSTI_ASSERT(a->is_picture && b->is_picture && a->width == b->width && a->height == b->height);
    return smooths_an_edge(a, b, (place){x, y}) || smooths_an_edge(b, a, (place){x, y});
}
