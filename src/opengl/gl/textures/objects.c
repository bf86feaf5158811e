/* Texture objects, their names and targets, and the units' bindings (section 3.8.12). */
#include "gl/textures/part.h"

#include "gl/framebuffers.h"

#include <stdlib.h>

static const struct {
    GLenum target, proxy, binding;
    int dimensions, greatest_size;
} kinds[TEXTURE_KINDS] = {
    [TEXTURE_1D] = {GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D, GL_TEXTURE_BINDING_1D, 1, MAX_TEXTURE_SIZE},
    [TEXTURE_2D] = {GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D, GL_TEXTURE_BINDING_2D, 2, MAX_TEXTURE_SIZE},
    [TEXTURE_RECTANGLE] = {GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE,
                           GL_TEXTURE_BINDING_RECTANGLE, 2, MAX_TEXTURE_SIZE},
    [TEXTURE_3D] = {GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D, GL_TEXTURE_BINDING_3D, 3, MAX_3D_SIZE},
    [TEXTURE_CUBE] = {GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP,
                      2, MAX_CUBE_SIZE},
};

bool gl_is_proxy(GLenum target)
{
    for (gl_texture_kind kind = 0; kind < TEXTURE_KINDS; kind++) {
        if (kinds[kind].proxy == target)
            return true;
    }
    return false;
}

bool gl_find_texture_kind(gl_context *c, GLenum name, gl_texture_kind *kind)
{
    for (*kind = 0; *kind < TEXTURE_KINDS; ++*kind) {
        if (kinds[*kind].target == name)
            return true;
    }
    return gl_bad_enum(c, "the target", name);
}

bool gl_find_image_target(gl_context *c, GLenum name, int dimensions, bool allows_proxy,
                          GLint level, struct gl_image_target *target)
{
    const bool is_face =
        int_between(name, GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL_TEXTURE_CUBE_MAP_NEGATIVE_Z);
    for (gl_texture_kind kind = 0; kind < TEXTURE_KINDS; kind++) {
        const bool is_proxy = allows_proxy && name == kinds[kind].proxy;
        const bool is_real = kind == TEXTURE_CUBE ? is_face : name == kinds[kind].target;
        if (!(is_proxy || is_real) || (dimensions != 0 && dimensions != kinds[kind].dimensions))
            continue;
        const int face = is_face ? (int)(name - GL_TEXTURE_CUBE_MAP_POSITIVE_X) : 0;
        const int size = kinds[kind].greatest_size;
        *target = (struct gl_image_target){kind, face, is_proxy, kinds[kind].dimensions, size};
        const int last = kind == TEXTURE_RECTANGLE ? 0 : __builtin_ctz((unsigned)size);
        return int_between(level, 0, last) ||
               gl_error(c, GL_INVALID_VALUE, "this target has levels 0 to %d, not %d", last, level);
    }
    return gl_bad_enum(c, "the target", name);
}

gl_texture_kind gl_kind_of_texture(const gl_texture *texture)
{
    return texture->kind;
}

void gl_drop_twins(gl_texture *texture)
{
    for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++) {
        gl_release(texture->twins[unit]);
        texture->twins[unit] = NULL;
    }
}

static void destroy_texture(gl_resource *resource)
{
    gl_texture *texture = (gl_texture *)resource;
    for (int face = 0; face < face_count(texture); face++) {
        for (int level = 0; level < MAX_TEXTURE_LEVELS; level++)
            gl_release(texture->faces[face][level].image);
    }
    gl_drop_twins(texture);
    gl_release(texture->core);
    free(texture->faces);
    free(texture);
}

/* NULL when out of memory. */
static gl_texture *create_texture(GLuint name, gl_texture_kind kind)
{
    gl_texture *texture = malloc(sizeof *texture);
    if (!texture)
        return NULL;
    *texture = (gl_texture){{destroy_texture, 1}, name, kind, gl_default_texture_parameters(kind)};
    texture->faces = calloc((size_t)face_count(texture), sizeof *texture->faces);
    if (texture->faces)
        return texture;
    free(texture);
    return NULL;
}

/* It has the same images. NULL when out of memory. */
static gl_texture *create_twin(const gl_texture *texture)
{
    gl_texture *twin = create_texture(texture->name, texture->kind);
    for (int face = 0; twin && face < face_count(texture); face++) {
        for (int level = 0; level < MAX_TEXTURE_LEVELS; level++) {
            gl_image *image = gl_texture_image(texture, face, level);
            if (!image && texture->faces[face][level].image) {
                gl_release(twin);
                return NULL;
            }
            twin->faces[face][level].image = gl_retain(image);
        }
    }
    return twin;
}

/* The core's texture has one sampler, but a draw may read a texture on two units with different
 * sampler objects. The later unit then gets a twin, which has a texture of the core to itself. */
gl_texture *gl_texture_to_sample(gl_context *c, int unit, gl_texture_kind kind)
{
    const struct gl_texture_part *part = c->textures;
    gl_texture *texture = part->bound[unit][kind];
    int first = 0;
    while (part->bound[first][kind] != texture)
        first++;
    if (part->samplers[first] == part->samplers[unit])
        return texture;
    if (!texture->twins[unit])
        texture->twins[unit] = create_twin(texture);
    gl_texture *twin = texture->twins[unit];
    if (!twin) {
        gl_out_of_memory(c);
        return NULL;
    }
    twin->parameters = texture->parameters;
    twin->immutable_levels = texture->immutable_levels;
    twin->examined = false;
    return twin;
}

static void bind_to_unit(gl_context *c, int unit, gl_texture *texture)
{
    gl_texture **binding = &c->textures->bound[unit][texture->kind];
    gl_retain(texture);
    gl_release(*binding);
    *binding = texture;
}

bool gl_texture_part_create(gl_context *c)
{
    struct gl_texture_part *part = c->textures = calloc(1, sizeof *part);
    for (gl_texture_kind kind = 0; part && kind < TEXTURE_KINDS; kind++) {
        part->defaults[kind] = create_texture(0, kind);
        if (!part->defaults[kind])
            return false;
        for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++)
            bind_to_unit(c, unit, part->defaults[kind]);
    }
    return part != NULL;
}

void gl_texture_part_destroy(gl_context *c)
{
    for (gl_texture_kind kind = 0; c->textures && kind < TEXTURE_KINDS; kind++) {
        for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++)
            gl_release(c->textures->bound[unit][kind]);
        gl_release(c->textures->defaults[kind]);
    }
    for (int unit = 0; c->textures && unit < MAX_IMAGE_UNITS; unit++)
        gl_release(c->textures->samplers[unit]);
    free(c->textures);
    c->textures = NULL;
}

bool gl_texture_part_get(gl_context *c, GLenum pname, gl_values *values)
{
    if (pname == GL_SAMPLER_BINDING) {
        const struct gl_sampler *sampler = c->textures->samplers[c->state.texture.active];
        *values = gl_one_value(VALUE_MASK, sampler ? sampler->name : 0);
        return true;
    }
    for (gl_texture_kind kind = 0; kind < TEXTURE_KINDS; kind++) {
        if (kinds[kind].binding == pname) {
            *values = gl_one_value(VALUE_MASK, bound_texture(c, kind)->name);
            return true;
        }
    }
    return false;
}

static gl_texture *named_texture(const gl_context *c, GLuint name)
{
    return name ? gl_named_object(&c->shared->textures, name) : NULL;
}

void gl_GenTextures(gl_context *c, GLsizei n, GLuint *textures)
{
    gl_generate_names(c, &c->shared->textures, n, textures);
}

void gl_BindTexture(gl_context *c, GLenum target, GLuint texture)
{
    gl_texture_kind kind = 0;
    if (!gl_find_texture_kind(c, target, &kind))
        return;
    gl_texture *object = texture ? named_texture(c, texture) : c->textures->defaults[kind];
    if (!object) {
        object = create_texture(texture, kind);
        if (!object) {
            gl_out_of_memory(c);
            return;
        }
        if (!gl_name_object(c, &c->shared->textures, texture, object))
            return;
    }
    if (object->kind == kind)
        bind_to_unit(c, c->state.texture.active, object);
    else
        gl_error(c, GL_INVALID_OPERATION, "texture %u was first bound to another target", texture);
}

static bool check_count(gl_context *c, GLsizei n)
{
    return n >= 0 || gl_bad_value(c, "the count", n);
}

void gl_DeleteTextures(gl_context *c, GLsizei n, const GLuint *textures)
{
    if (!check_count(c, n) || !textures)
        return;
    for (GLsizei i = 0; i < n; i++) {
        const gl_texture *texture = named_texture(c, textures[i]);
        if (texture) {
            gl_detach(c, texture);
            gl_charge_for_texture(c, texture);
        }
        for (int unit = 0; texture && unit < MAX_IMAGE_UNITS; unit++) {
            if (c->textures->bound[unit][texture->kind] == texture)
                bind_to_unit(c, unit, c->textures->defaults[texture->kind]);
        }
        if (textures[i])
            gl_free_name(&c->shared->textures, textures[i]);
    }
}

GLboolean gl_IsTexture(gl_context *c, GLuint texture)
{
    return named_texture(c, texture) != NULL;
}

/* Every texture is resident, and the specification then leaves the array alone. */
GLboolean gl_AreTexturesResident(gl_context *c, GLsizei n, const GLuint *textures,
                                 GLboolean *residences)
{
    if (!check_count(c, n) || !textures || !residences)
        return GL_FALSE;
    for (GLsizei i = 0; i < n; i++) {
        if (!named_texture(c, textures[i]))
            return gl_error(c, GL_INVALID_VALUE, "%u is not the name of a texture", textures[i]);
    }
    return GL_TRUE;
}

void gl_PrioritizeTextures(gl_context *c, GLsizei n, const GLuint *textures,
                           const GLfloat *priorities)
{
    if (!check_count(c, n) || !textures || !priorities)
        return;
    for (GLsizei i = 0; i < n; i++) {
        gl_texture *texture = named_texture(c, textures[i]);
        if (texture)
            texture->parameters.priority = (float)gl_clamp(priorities[i], 0, 1);
    }
}

struct saved_textures {
    gl_resource resource;
    gl_spares *spares;
    struct saved_binding {
        gl_texture *texture;
        struct gl_texture_parameters parameters;
    } bindings[MAX_IMAGE_UNITS][TEXTURE_KINDS];
};

static void destroy_saved(gl_resource *resource)
{
    struct saved_textures *saved = (struct saved_textures *)resource;
    for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++) {
        for (gl_texture_kind kind = 0; kind < TEXTURE_KINDS; kind++)
            gl_release(saved->bindings[unit][kind].texture);
    }
    gl_keep_spare(saved->spares, saved);
}

void *gl_save_textures(gl_context *c)
{
    struct saved_textures *saved = gl_take_spare(&c->spare_textures, sizeof *saved);
    if (!saved)
        return NULL;
    saved->resource = (gl_resource){destroy_saved, 1};
    saved->spares = &c->spare_textures;
    for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++) {
        for (gl_texture_kind kind = 0; kind < TEXTURE_KINDS; kind++) {
            gl_texture *texture = gl_retain(c->textures->bound[unit][kind]);
            saved->bindings[unit][kind] = (struct saved_binding){texture, texture->parameters};
        }
    }
    return saved;
}

/* A texture that has been deleted since gives way to the default one. */
void gl_restore_textures(gl_context *c, const void *saved)
{
    for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++) {
        for (gl_texture_kind kind = 0; kind < TEXTURE_KINDS; kind++) {
            const struct saved_binding *binding =
                &((const struct saved_textures *)saved)->bindings[unit][kind];
            const GLuint name = binding->texture->name;
            const bool exists = named_texture(c, name) == binding->texture;
            gl_texture *texture = exists ? binding->texture : c->textures->defaults[kind];
            bind_to_unit(c, unit, texture);
            if (exists || name == 0) {
                texture->parameters = binding->parameters;
                texture->examined = false;
            }
        }
    }
}
