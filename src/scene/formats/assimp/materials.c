/* What a material looks like, given the habits of the programs that write these files. */
#include "formats/assimp/importer.h"

#include "formats/soup.h"
#include "io/text.h"

#include <string.h>

/* Assimp's keys, such as AI_MATKEY_OPACITY, each stand for the last three arguments. */
static const struct aiMaterialProperty *find(const struct aiMaterial *material, const char *key,
                                             unsigned semantic, unsigned index)
{
    for (unsigned i = 0; i < material->mNumProperties; i++) {
        const struct aiMaterialProperty *each = material->mProperties[i];
        if (each->mSemantic == semantic && each->mIndex == index &&
            strcmp(each->mKey.data, key) == 0)
            return each;
    }
    return NULL;
}

/* These give the fallback for a property that is NULL or too short. */
static float number_of(const struct aiMaterialProperty *found, size_t place, float fallback)
{
    float number = fallback;
    if (found && found->mDataLength >= (place + 1) * sizeof number &&
        (found->mType == aiPTI_Float || found->mType == aiPTI_Buffer))
        memcpy(&number, found->mData + place * sizeof number, sizeof number);
    return isfinite(number) ? number : fallback;
}

static int32_t integer_of(const struct aiMaterialProperty *found, int32_t fallback)
{
    if (found && found->mDataLength >= sizeof fallback)
        memcpy(&fallback, found->mData, sizeof fallback);
    return fallback;
}

/* A string is stored after its length. */
static const char *text_of(const struct aiMaterialProperty *found)
{
    return found && found->mType == aiPTI_String ? found->mData + sizeof(uint32_t) : "";
}

static float fraction_of(const struct aiMaterialProperty *found, size_t place, float fallback)
{
    return (float)saturated(number_of(found, place, fallback));
}

static rst_rgb color_of(const struct aiMaterialProperty *found, rst_rgb fallback)
{
    return (rst_rgb){fraction_of(found, 0, fallback.r), fraction_of(found, 1, fallback.g),
                     fraction_of(found, 2, fallback.b)};
}

/* Which of Assimp's kinds of texture the material has for one of ours, or aiTextureType_NONE. */
static unsigned texture_type(const struct aiMaterial *material, int kind)
{
    static const unsigned types[PICTURE_KINDS][2] = {
        [PICTURE_COLOR] = {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE},
        [PICTURE_MASK] = {aiTextureType_OPACITY},
        [PICTURE_EMISSIVE] = {aiTextureType_EMISSION_COLOR, aiTextureType_EMISSIVE},
        [PICTURE_NORMALS] = {aiTextureType_NORMALS}};
    for (int i = 0; i < 2; i++)
        if (types[kind][i] && text_of(find(material, AI_MATKEY_TEXTURE(types[kind][i], 0)))[0])
            return types[kind][i];
    return aiTextureType_NONE;
}

unsigned rsti_import_uv_set(const importer *self, const struct aiMesh *mesh)
{
    const struct aiMaterial *material = self->scene->mMaterials[mesh->mMaterialIndex];
    const unsigned set = (unsigned)integer_of(
        find(material, AI_MATKEY_UVWSRC(texture_type(material, PICTURE_COLOR), 0)), 0);
    return set < AI_MAX_NUMBER_OF_TEXTURECOORDS && mesh->mTextureCoords[set] ? set : 0;
}

/* The path may have been written on Windows. */
static const char *last_part(const char *path)
{
    const char *start = path + strlen(path);
    while (start > path && start[-1] != '/' && start[-1] != '\\')
        start--;
    return start;
}

/* A picture inside the file is named as *0, or by the path that it once had, or by the end of that.
 * Gives mNumTextures if there is none. */
static unsigned find_embedded(const struct aiScene *scene, const char *name)
{
    if (name[0] == '*')
        return (unsigned)smaller((double)strtoul(name + 1, NULL, 10), scene->mNumTextures);
    unsigned found = scene->mNumTextures;
    for (unsigned i = scene->mNumTextures; i-- > 0;) {
        const char *own = scene->mTextures[i]->mFilename.data;
        if (strcmp(own, name) == 0)
            return i;
        if (rsti_text_matches(last_part(own), strlen(last_part(own)), last_part(name)))
            found = i;
    }
    return found;
}

static imported_picture find_picture(importer *self, const char *name)
{
    const unsigned index = find_embedded(self->scene, name);
    /* With no height, the width is the size of a file. These formats embed nothing else. */
    if (index == self->scene->mNumTextures || self->scene->mTextures[index]->mHeight != 0)
        return (imported_picture){rsti_import_text(self, name)};
    const struct aiTexture *texture = self->scene->mTextures[index];
    imported_picture *kept = &self->embedded[index];
    if (!kept->name) {
        char label[256];
        (void)snprintf(label, sizeof label, "picture %u (%.200s)", index + 1,
                       last_part(texture->mFilename.data));
        *kept = (imported_picture){
            rsti_import_text(self, label),
            memcpy(rsti_import_alloc(self, texture->mWidth, 1), texture->pcData, texture->mWidth),
            texture->mWidth};
    }
    return *kept;
}

static rst_wrap wrap_of(const struct aiMaterialProperty *found)
{
    const int32_t mode = integer_of(found, aiTextureMapMode_Wrap);
    if (mode == aiTextureMapMode_Mirror)
        return RST_WRAP_MIRROR;
    return mode == aiTextureMapMode_Wrap ? RST_WRAP_REPEAT : RST_WRAP_CLAMP;
}

/* An aiUVTransform: it scales, turns about the middle of the picture, and then moves. */
static rst_map placement_of(const struct aiMaterialProperty *found)
{
    const float moved[2] = {number_of(found, 0, 0), number_of(found, 1, 0)};
    const float scale[2] = {number_of(found, 2, 1), number_of(found, 3, 1)};
    const double degrees = number_of(found, 4, 0) * 180 / RST_PI;
    const float c = (float)rst_cos(degrees);
    const float s = (float)rst_sin(degrees);
    return (rst_map){.transformed = moved[0] != 0 || moved[1] != 0 || scale[0] != 1 ||
                                    scale[1] != 1 || degrees != 0,
                     .transform = {{c * scale[0], -s * scale[1], moved[0] + (1 - c + s) / 2},
                                   {s * scale[0], c * scale[1], moved[1] + (1 - c - s) / 2}}};
}

static void read_pictures(importer *self, const struct aiMaterial *source, imported_material *to)
{
    for (int kind = 0; kind < PICTURE_KINDS; kind++) {
        const unsigned type = texture_type(source, kind);
        /* COLLADA's "bump" may as well be a map of heights. */
        if (!type || (kind == PICTURE_NORMALS && !self->is_fbx))
            continue;
        imported_picture *picture = &to->pictures[kind];
        *picture = find_picture(self, text_of(find(source, AI_MATKEY_TEXTURE(type, 0))));
        picture->sampler.wrap_u = wrap_of(find(source, AI_MATKEY_MAPPINGMODE_U(type, 0)));
        picture->sampler.wrap_v = wrap_of(find(source, AI_MATKEY_MAPPINGMODE_V(type, 0)));
        *map_for_picture(&to->look.surface, kind) =
            placement_of(find(source, AI_MATKEY_UVTRANSFORM(type, 0)));
    }
    /* To name the colour's picture again is to mean its alpha, which is used anyway. */
    const char *color = to->pictures[PICTURE_COLOR].name;
    const char *mask = to->pictures[PICTURE_MASK].name;
    if (color && mask && strcmp(color, mask) == 0)
        to->pictures[PICTURE_MASK] = (imported_picture){0};
}

/* FBX has no word for metal. Blender writes it as reflection, which other programs set for anything
 * glossy. A map of metal is not read, and without it the whole surface would be chrome. */
static void read_pbr(const importer *self, const struct aiMaterial *source, rst_material *surface)
{
    const bool has_map = find(source, AI_MATKEY_TEXTURE(aiTextureType_METALNESS, 0)) != NULL;
    const float reflection = self->is_fbx && self->from_blender
                                 ? fraction_of(find(source, AI_MATKEY_REFLECTIVITY), 0, 0)
                                 : 0;
    surface->shading = RST_SHADING_PBR;
    surface->metallic =
        has_map ? 0 : fraction_of(find(source, AI_MATKEY_METALLIC_FACTOR), 0, reflection);
    const bool is_matte =
        integer_of(find(source, AI_MATKEY_SHADING_MODEL), 0) == aiShadingMode_Gouraud;
    surface->roughness =
        fraction_of(find(source, AI_MATKEY_ROUGHNESS_FACTOR), 0, is_matte ? 1 : 0.5F);
}

static void read_phong(const struct aiMaterial *source, rst_material *surface)
{
    const int32_t shading = integer_of(find(source, AI_MATKEY_SHADING_MODEL), aiShadingMode_Phong);
    const float shininess = number_of(find(source, AI_MATKEY_SHININESS), 0, 0);
    const bool matte = shininess <= 1 || shading == aiShadingMode_Gouraud;
    const float strength =
        matte ? 0 : fraction_of(find(source, AI_MATKEY_SHININESS_STRENGTH), 0, 1);
    const rst_rgb tint = color_of(find(source, AI_MATKEY_COLOR_SPECULAR), (rst_rgb){0});
    surface->specular = (rst_rgb){strength * tint.r, strength * tint.g, strength * tint.b};
    surface->shininess = matte ? surface->shininess : fminf(shininess, 10000);
    if (shading == aiShadingMode_NoShading)
        surface->shading = RST_SHADING_UNLIT;
}

static void read_material(importer *self, const struct aiMaterial *source, imported_material *to)
{
    rst_material *surface = &to->look.surface;
    const rst_rgb diffuse =
        color_of(find(source, AI_MATKEY_BASE_COLOR),
                 color_of(find(source, AI_MATKEY_COLOR_DIFFUSE), (rst_rgb){0.8F, 0.8F, 0.8F}));
    /* Writers disagree about which way transparency runs, and nobody means an invisible material.
     */
    const float opacity = fraction_of(find(source, AI_MATKEY_OPACITY), 0, 1);
    surface->color = (rst_color){diffuse.r, diffuse.g, diffuse.b, opacity > 0.004F ? opacity : 1};
    surface->emissive = color_of(find(source, AI_MATKEY_COLOR_EMISSIVE), (rst_rgb){0});
    if (import_is_linear(self))
        read_pbr(self, source, surface);
    else
        read_phong(source, surface);
    read_pictures(self, source, to);
    rsti_soup_set_alpha(&to->look, false);
}

const imported_material *rsti_import_material(importer *self, unsigned index, unsigned variant)
{
    RSTI_ASSERT(index < self->scene->mNumMaterials && variant < LOOK_VARIANTS);
    imported_material **made = &self->looks[(size_t)index * LOOK_VARIANTS + variant];
    if (*made)
        return *made;
    const struct aiMaterial *source = self->scene->mMaterials[index];
    *made = rsti_import_alloc(self, 1, sizeof **made);
    model_material *look = &(*made)->look;
    *look = rsti_soup_plain_material();
    /* What Assimp makes up where the file has none. */
    const char *name = text_of(find(source, AI_MATKEY_NAME));
    const bool is_stand_in = strcmp(self->job->extension, "off") == 0 ||
                             strcmp(name, AI_DEFAULT_MATERIAL_NAME) == 0 ||
                             strcmp(name, "%%%DEFAULT") == 0;
    if (!is_stand_in || (import_is_linear(self) && variant & LOOK_VERTEX_COLORS))
        read_material(self, source, *made);
    if (variant & LOOK_VERTEX_COLORS)
        look->surface.color = (rst_color){1, 1, 1, look->surface.color.a};
    look->cull_back = variant & LOOK_FRONT_ONLY;
    return *made;
}
