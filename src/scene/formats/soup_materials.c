/* The materials of models whose formats say little about them. */
#include "formats/soup.h"

model_material rsti_soup_plain_material(void)
{
    model_material material = {.surface = rst_material_default()};
    material.surface.color = (rst_color){0.74F, 0.76F, 0.80F, 1};
    material.surface.specular = (rst_rgb){0.16F, 0.16F, 0.16F};
    material.surface.shininess = 48;
    material.surface.two_sided = true;
    material.surface.opaque = true;
    return material;
}

model_material rsti_soup_glossy_white_material(void)
{
    model_material material = rsti_soup_plain_material();
    material.surface.color = (rst_color){1, 1, 1, 1};
    return material;
}

model_material rsti_soup_white_material(void)
{
    model_material material = rsti_soup_glossy_white_material();
    material.surface.specular = (rst_rgb){0, 0, 0};
    return material;
}

void rsti_soup_set_alpha(model_material *material, bool translucent_vertices)
{
    material->blended = material->surface.color.a < 1 || translucent_vertices;
    material->surface.opaque = !material->blended;
}
