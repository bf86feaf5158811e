/* Both have five bits a channel, and a flag on top. Magics says "COLOR=" and a default in the
 * header, puts red lowest, and sets the flag to use the default. VisCAM says nothing, puts blue
 * lowest, and sets the flag on a colour. Other programs leave whatever was in memory. */
#include "formats/stl/colors.h"

#include "formats/soup.h"
#include "io/bytes.h"

enum { FLAG = 0x8000 };

static uint32_t attribute_of(const char *file, size_t triangle)
{
    return little_u16(file + STL_HEADER_SIZE + (triangle + 1) * STL_TRIANGLE_SIZE - 2);
}

/* Zeros, spaces, and what allocators and debuggers fill memory with. */
static bool is_filler(uint32_t bits)
{
    return bits >> 8 == (bits & 255) || bits == 0xfeee || bits == 0xbaad || bits == 0xf00d ||
           bits == 0xdead || bits == 0xbeef;
}

static bool is_all_filler(const char *file, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!is_filler(attribute_of(file, i)))
            return false;
    return true;
}

static bool is_viscam(const char *file, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (attribute_of(file, i) != 0 && !(attribute_of(file, i) & FLAG))
            return false;
    return true;
}

/* What follows "COLOR=", or NULL. */
static const char *header_color(const char *file)
{
    static const char key[] = "COLOR=";
    for (const char *at = file; at + strlen(key) + 4 <= file + STL_COUNT_OFFSET; at++)
        if (memcmp(at, key, strlen(key)) == 0)
            return at + strlen(key);
    return NULL;
}

stl_colors rsti_stl_find_colors(const char *file, size_t count)
{
    const rst_color plain = rsti_soup_plain_material().surface.color;
    stl_colors found = {
        .per_triangle = !is_all_filler(file, count),
        .fallback = {soup_color_byte(plain.r), soup_color_byte(plain.g), soup_color_byte(plain.b)}};
    const char *color = header_color(file);
    const bool has_default = color && memcmp(color, "    ", 4) != 0 && little_u32(color) != 0;
    if (has_default)
        memcpy(found.fallback, color, sizeof found.fallback);
    if (color && (has_default || found.per_triangle))
        found.convention = STL_MAGICS;
    else if (found.per_triangle && is_viscam(file, count))
        found.convention = STL_VISCAM;
    return found;
}

void rsti_stl_color(const stl_colors *colors, const char *file, size_t triangle, uint8_t rgb[3])
{
    const uint32_t bits = attribute_of(file, triangle);
    const bool viscam = colors->convention == STL_VISCAM;
    memcpy(rgb, colors->fallback, sizeof colors->fallback);
    for (int k = 0; k < 3 && colors->per_triangle && (bits >= FLAG) == viscam; k++)
        rgb[viscam ? 2 - k : k] = soup_color_byte((bits >> 5 * k & 31) / 31.0);
}
