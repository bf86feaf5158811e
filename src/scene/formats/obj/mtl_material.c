/* What an MTL definition looks like, given the habits of the program that wrote it. */
#include "formats/obj/mtl.h"

#include "formats/soup.h"

static float fraction(double value)
{
    return value < 1 ? (float)(value > 0 ? value : 0) : 1;
}

static rst_rgb to_rgb(const double rgb[3], double range)
{
    return (rst_rgb){fraction(rgb[0] / range), fraction(rgb[1] / range), fraction(rgb[2] / range)};
}

/* Kd runs to 1, or in some files to 255. Ks and Ke may be meant to be bright. */
static double diffuse_range(const double rgb[3])
{
    return rgb[0] > 8 || rgb[1] > 8 || rgb[2] > 8 ? 255 : 1;
}

static bool is_black(rst_rgb color)
{
    return color.r + color.g + color.b == 0;
}

/* Tr is transparency, but some programs write "Tr 1" for opaque. Nobody wants an invisible
 * material, so that is how it is read. */
static float opacity_of(const mtl_definition *from)
{
    if (from->dissolve >= 0)
        return fraction(from->dissolve);
    return from->transparency < 1 ? fraction(1 - from->transparency) : 1;
}

/* Blender's colours are linear light. */
static rst_rgb as_displayed(const mtl_definition *from, rst_rgb color)
{
    if (from->writer != WRITER_BLENDER)
        return color;
    return (rst_rgb){(float)srgb_encoded(color.r), (float)srgb_encoded(color.g),
                     (float)srgb_encoded(color.b)};
}

static bool is_grey(const double rgb[3], double level)
{
    return fabs(rgb[0] - level) + fabs(rgb[1] - level) + fabs(rgb[2] - level) < 0.01;
}

/* Whether the Kd beside a texture is meant as no tint. */
static bool is_placeholder(const mtl_definition *from)
{
    switch (from->writer) {
    case WRITER_SKETCHUP: /* the texture's mean */
    case WRITER_BLENDER:  /* the colour that the texture replaced */
        return true;
    case WRITER_ALICEVISION:
        return is_grey(from->diffuse, 0.6);
    case WRITER_TRIMESH:
        return is_grey(from->diffuse, 0.4);
    default:
        return false;
    }
}

static void set_colors(const mtl_definition *from, rst_material *surface)
{
    const rst_rgb diffuse = as_displayed(from, to_rgb(from->diffuse, diffuse_range(from->diffuse)));
    const bool textured = from->color_map.name && surface->color_map.texture;
    /* Black would hide the texture, and is what some programs write beside one. */
    if (textured && (is_black(diffuse) || is_placeholder(from)))
        surface->color = (rst_color){1, 1, 1, 1};
    else if (from->diffuse[0] >= 0)
        surface->color = (rst_color){diffuse.r, diffuse.g, diffuse.b, 1};
    surface->color.a = opacity_of(from);
    if (!from->emissive_map.name || surface->emissive_map.texture)
        surface->emissive = as_displayed(from, to_rgb(from->emissive, 1));
    if (surface->emissive_map.texture && is_black(surface->emissive))
        surface->emissive = (rst_rgb){1, 1, 1};

    if (from->shininess >= 0)
        surface->shininess = (float)(from->shininess < 10000 ? from->shininess : 10000);
    const bool matte =
        from->illumination == 0 || from->illumination == 1 || surface->shininess <= 1;
    surface->specular = matte ? (rst_rgb){0, 0, 0} : to_rgb(from->specular, 1);
}

/* A picture and a mask that are both named must lie alike, and become one texture. */
static bool load_map(model_reader *reader, const char *file, const mtl_map *picture,
                     const mtl_map *mask, bool gives_alpha, rst_map *to)
{
    const mtl_map *map = picture->name ? picture : mask;
    if (!map->name)
        return true;
    const rst_wrap wrap = map->clamp ? RST_WRAP_CLAMP : RST_WRAP_REPEAT;
    const texture_request request = {.referrer = file,
                                     .name = picture->name,
                                     .mask = mask->name,
                                     .mask_channel = mask->channel,
                                     .sampler = {.wrap_u = wrap, .wrap_v = wrap},
                                     .srgb = true,
                                     .judge_alpha = gives_alpha};
    const rst_texture *texture = NULL;
    if (!rsti_model_reader_texture(reader, &request, &texture))
        return false;
    *to = (rst_map){
        .texture = texture,
        .transformed =
            map->scale[0] != 1 || map->scale[1] != 1 || map->offset[0] != 0 || map->offset[1] != 0,
        .transform = {{(float)map->scale[0], 0, (float)map->offset[0]},
                      {0, (float)map->scale[1], (float)map->offset[1]}},
    };
    return true;
}

static bool lie_alike(const mtl_map *a, const mtl_map *b)
{
    return a->clamp == b->clamp && a->scale[0] == b->scale[0] && a->scale[1] == b->scale[1] &&
           a->offset[0] == b->offset[0] && a->offset[1] == b->offset[1];
}

static bool load_color_and_mask(model_reader *reader, const mtl_definition *from,
                                rst_material *surface)
{
    const mtl_map none = {0};
    const mtl_map *picture = &from->color_map;
    if (!picture->name || !from->mask.name || lie_alike(picture, &from->mask))
        return load_map(reader, from->file, picture, &from->mask, true, &surface->color_map);
    return load_map(reader, from->file, picture, &none, true, &surface->color_map) &&
           load_map(reader, from->file, &none, &from->mask, true, &surface->alpha_map);
}

bool rsti_mtl_make_material(model_reader *reader, const mtl_definition *from,
                            model_material *material)
{
    *material = rsti_soup_plain_material();
    rst_material *surface = &material->surface;
    if (!load_color_and_mask(reader, from, surface) ||
        !load_map(reader, from->file, &from->emissive_map, &(mtl_map){0}, false,
                  &surface->emissive_map))
        return false;
    set_colors(from, surface);
    rsti_soup_set_alpha(material, false);
    if (surface->color.a < 0.5F / 255)
        rsti_warn(reader->source.observer,
                  "%s: the material \"%s\" has an opacity of 0, so it cannot be seen; \"d 1\" is "
                  "opaque",
                  from->file, from->name);
    return true;
}
