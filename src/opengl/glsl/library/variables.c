/* The built-in variables: chapter 7 of GLSL 1.20, and what 1.30 and the extensions add to it. */
#include "glsl/library.h"

#include <string.h>

static const struct constant {
    const char *name;
    int value, version;
} constants[] = {
    {"gl_MaxLights", GLSL_MAX_LIGHTS},
    {"gl_MaxClipPlanes", GLSL_MAX_CLIP_PLANES},
    {"gl_MaxTextureUnits", GLSL_MAX_TEXTURE_COORDS},
    {"gl_MaxTextureCoords", GLSL_MAX_TEXTURE_COORDS},
    {"gl_MaxVertexAttribs", GLSL_MAX_ATTRIBUTES},
    {"gl_MaxVertexUniformComponents", GLSL_MAX_UNIFORMS},
    {"gl_MaxVaryingFloats", GLSL_MAX_VARYINGS},
    {"gl_MaxVertexTextureImageUnits", GLSL_MAX_STAGE_SAMPLERS},
    {"gl_MaxCombinedTextureImageUnits", GLSL_MAX_SAMPLERS},
    {"gl_MaxTextureImageUnits", GLSL_MAX_STAGE_SAMPLERS},
    {"gl_MaxFragmentUniformComponents", GLSL_MAX_UNIFORMS},
    {"gl_MaxDrawBuffers", GLSL_MAX_DRAW_BUFFERS},
    {"gl_MaxClipDistances", GLSL_MAX_CLIP_PLANES, 130},
    {"gl_MaxVaryingComponents", GLSL_MAX_VARYINGS, 130},
    {"gl_MinProgramTexelOffset", -GLSL_MAX_TEXEL_OFFSET - 1, 130},
    {"gl_MaxProgramTexelOffset", GLSL_MAX_TEXEL_OFFSET, 130},
};

enum {
    VERTEX_IN = 1,
    VERTEX_OUT = 2,
    FRAGMENT_IN = 4,
    FRAGMENT_OUT = 8,
    VARYING = VERTEX_OUT | FRAGMENT_IN,
    UNSIZED = 16, /* its length is the most that a shader may give it */
};

static const struct connection {
    const char *name, *type;
    unsigned uses;
    int port, length, version;
    unsigned extension;
} connections[] = {
    {"gl_Vertex", "vec4", VERTEX_IN, PORT_VERTEX},
    {"gl_Normal", "vec3", VERTEX_IN, PORT_NORMAL},
    {"gl_Color", "vec4", VERTEX_IN, PORT_COLOR},
    {"gl_SecondaryColor", "vec4", VERTEX_IN, PORT_SECONDARY_COLOR},
    {"gl_FogCoord", "float", VERTEX_IN, PORT_FOG_COORD},
    {"gl_MultiTexCoord0", "vec4", VERTEX_IN, PORT_MULTI_TEXCOORD},
    {"gl_MultiTexCoord1", "vec4", VERTEX_IN, PORT_MULTI_TEXCOORD + 4},
    {"gl_MultiTexCoord2", "vec4", VERTEX_IN, PORT_MULTI_TEXCOORD + 8},
    {"gl_MultiTexCoord3", "vec4", VERTEX_IN, PORT_MULTI_TEXCOORD + 12},
    {"gl_MultiTexCoord4", "vec4", VERTEX_IN, PORT_MULTI_TEXCOORD + 16},
    {"gl_MultiTexCoord5", "vec4", VERTEX_IN, PORT_MULTI_TEXCOORD + 20},
    {"gl_MultiTexCoord6", "vec4", VERTEX_IN, PORT_MULTI_TEXCOORD + 24},
    {"gl_MultiTexCoord7", "vec4", VERTEX_IN, PORT_MULTI_TEXCOORD + 28},
    {"gl_VertexID", "int", VERTEX_IN, PORT_VERTEX_ID, .version = 130},
    {"gl_VertexID", "int", VERTEX_IN, PORT_VERTEX_ID, .extension = EXTENSION_GPU_SHADER4},
    {"gl_InstanceID", "int", VERTEX_IN, PORT_INSTANCE_ID, .extension = EXTENSION_GPU_SHADER4},
    {"gl_InstanceID", "int", VERTEX_IN, PORT_INSTANCE_ID, .extension = EXTENSION_DRAW_INSTANCED},
    {"gl_InstanceIDARB", "int", VERTEX_IN, PORT_INSTANCE_ID, .extension = EXTENSION_DRAW_INSTANCED},

    {"gl_Position", "vec4", VERTEX_OUT, PORT_POSITION},
    {"gl_PointSize", "float", VERTEX_OUT, PORT_POINT_SIZE},
    {"gl_ClipVertex", "vec4", VERTEX_OUT, PORT_CLIP_VERTEX},
    {"gl_FrontColor", "vec4", VERTEX_OUT, PORT_FRONT_COLOR},
    {"gl_BackColor", "vec4", VERTEX_OUT, PORT_BACK_COLOR},
    {"gl_FrontSecondaryColor", "vec4", VERTEX_OUT, PORT_FRONT_SECONDARY_COLOR},
    {"gl_BackSecondaryColor", "vec4", VERTEX_OUT, PORT_BACK_SECONDARY_COLOR},

    {"gl_TexCoord", "vec4", VARYING | UNSIZED, PORT_TEXCOORD, GLSL_MAX_TEXTURE_COORDS},
    {"gl_FogFragCoord", "float", VARYING, PORT_FOG_FRAG_COORD},
    {"gl_ClipDistance", "float", VARYING | UNSIZED, PORT_CLIP_DISTANCE, GLSL_MAX_CLIP_PLANES, 130},

    {"gl_Color", "vec4", FRAGMENT_IN, PORT_FRONT_COLOR},
    {"gl_SecondaryColor", "vec4", FRAGMENT_IN, PORT_FRONT_SECONDARY_COLOR},
    {"gl_FragCoord", "vec4", FRAGMENT_IN, PORT_FRAG_COORD},
    {"gl_FrontFacing", "bool", FRAGMENT_IN, PORT_FRONT_FACING},
    {"gl_PointCoord", "vec2", FRAGMENT_IN, PORT_POINT_COORD},
    {"gl_PrimitiveID", "int", FRAGMENT_IN, PORT_PRIMITIVE_ID, .extension = EXTENSION_GPU_SHADER4},

    {"gl_FragColor", "vec4", FRAGMENT_OUT, PORT_FRAG_DATA},
    {"gl_FragData", "vec4", FRAGMENT_OUT, PORT_FRAG_DATA, GLSL_MAX_DRAW_BUFFERS},
    {"gl_FragDepth", "float", FRAGMENT_OUT, PORT_FRAG_DEPTH},
};

/* What may follow a name. Each ending has the state after that of the one before it. */
static const char *const no_ending[] = {"", NULL};
static const char *const matrix_forms[] = {"", "Inverse", "Transpose", "InverseTranspose", NULL};
static const char *const coordinates[] = {"S", "T", "R", "Q", NULL};

static const struct uniform {
    const char *name, *type;
    int state, length;
    const char *const *endings;
} uniforms[] = {
    {"gl_ModelViewMatrix", "mat4", STATE_MODELVIEW, 0, matrix_forms},
    {"gl_ProjectionMatrix", "mat4", STATE_PROJECTION, 0, matrix_forms},
    {"gl_ModelViewProjectionMatrix", "mat4", STATE_MODELVIEW_PROJECTION, 0, matrix_forms},
    {"gl_TextureMatrix", "mat4", STATE_TEXTURE_MATRIX, GLSL_MAX_TEXTURE_COORDS, matrix_forms},
    {"gl_NormalMatrix", "mat3", STATE_NORMAL_MATRIX},
    {"gl_NormalScale", "float", STATE_NORMAL_SCALE},
    {"gl_DepthRange", "gl_DepthRangeParameters", STATE_DEPTH_RANGE},
    {"gl_ClipPlane", "vec4", STATE_CLIP_PLANE, GLSL_MAX_CLIP_PLANES},
    {"gl_Point", "gl_PointParameters", STATE_POINT},
    {"gl_FrontMaterial", "gl_MaterialParameters", STATE_MATERIAL},
    {"gl_BackMaterial", "gl_MaterialParameters", STATE_MATERIAL + 1},
    {"gl_LightSource", "gl_LightSourceParameters", STATE_LIGHT_SOURCE, GLSL_MAX_LIGHTS},
    {"gl_LightModel", "gl_LightModelParameters", STATE_LIGHT_MODEL},
    {"gl_FrontLightModelProduct", "gl_LightModelProducts", STATE_LIGHT_MODEL_PRODUCT},
    {"gl_BackLightModelProduct", "gl_LightModelProducts", STATE_LIGHT_MODEL_PRODUCT + 1},
    {"gl_FrontLightProduct", "gl_LightProducts", STATE_LIGHT_PRODUCT, GLSL_MAX_LIGHTS},
    {"gl_BackLightProduct", "gl_LightProducts", STATE_LIGHT_PRODUCT + 1, GLSL_MAX_LIGHTS},
    {"gl_TextureEnvColor", "vec4", STATE_TEXTURE_ENV_COLOR, GLSL_MAX_TEXTURE_COORDS},
    {"gl_EyePlane", "vec4", STATE_EYE_PLANE, GLSL_MAX_TEXTURE_COORDS, coordinates},
    {"gl_ObjectPlane", "vec4", STATE_OBJECT_PLANE, GLSL_MAX_TEXTURE_COORDS, coordinates},
    {"gl_Fog", "gl_FogParameters", STATE_FOG},
};

static glsl_variable *new_variable(glsl_job *job, const char *name, const glsl_type *type,
                                   glsl_storage storage)
{
    glsl_variable *variable = glsl_allocate(job, 1, sizeof *variable);
    *variable = (glsl_variable){glsl_format(job, "%s", name), type, .storage = storage,
                                .is_read_only = storage != STORAGE_OUTPUT, .is_built_in = true};
    return variable;
}

static glsl_variable *find_constant(glsl_job *job, const glsl_dialect *dialect, const char *name)
{
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++) {
        if (strcmp(constants[i].name, name) != 0 || dialect->version < constants[i].version)
            continue;
        glsl_word *word = glsl_allocate(job, 1, sizeof *word);
        word->i = constants[i].value;
        glsl_expression *value = glsl_allocate(job, 1, sizeof *value);
        *value = (glsl_expression){EXPRESSION_CONSTANT, .type = glsl_numeric_type(GLSL_INT, 1, 1),
                                   .height = 1, .words = word};
        glsl_variable *variable = new_variable(job, name, value->type, STORAGE_CONSTANT);
        variable->initializer = value;
        return variable;
    }
    return NULL;
}

static glsl_variable *find_connection(glsl_job *job, const glsl_dialect *dialect, const char *name)
{
    const unsigned input = dialect->stage == GLSL_VERTEX ? VERTEX_IN : FRAGMENT_IN;
    const unsigned output = dialect->stage == GLSL_VERTEX ? VERTEX_OUT : FRAGMENT_OUT;
    for (size_t i = 0; i < sizeof connections / sizeof *connections; i++) {
        const struct connection *row = &connections[i];
        if (!(row->uses & (input | output)) || strcmp(row->name, name) != 0 ||
            dialect->version < row->version || row->extension & ~dialect->extensions)
            continue;
        const glsl_type *type = glsl_type_named(dialect, row->type);
        const bool is_unsized = row->uses & UNSIZED;
        if (row->length)
            type = glsl_array_type(job, (glsl_place){0}, type, is_unsized ? 0 : row->length);
        glsl_variable *variable =
            new_variable(job, name, type, row->uses & input ? STORAGE_INPUT : STORAGE_OUTPUT);
        variable->port = row->port;
        variable->most_length = is_unsized ? row->length : 0;
        return variable;
    }
    return NULL;
}

static glsl_variable *find_uniform(glsl_job *job, const glsl_dialect *dialect, const char *name)
{
    for (size_t i = 0; i < sizeof uniforms / sizeof *uniforms; i++) {
        const struct uniform *row = &uniforms[i];
        const char *const *endings = row->endings ? row->endings : no_ending;
        const size_t stem = strlen(row->name);
        for (int k = 0; endings[k] && strncmp(row->name, name, stem) == 0; k++) {
            if (strcmp(name + stem, endings[k]) != 0)
                continue;
            const glsl_type *type = glsl_type_named(dialect, row->type);
            if (row->length)
                type = glsl_array_type(job, (glsl_place){0}, type, row->length);
            glsl_variable *variable = new_variable(job, name, type, STORAGE_UNIFORM);
            variable->state = (glsl_state)(row->state + k);
            return variable;
        }
    }
    return NULL;
}

glsl_variable *glsl_built_in_variable(glsl_job *job, const glsl_dialect *dialect, const char *name)
{
    if (strncmp(name, "gl_", 3) != 0)
        return NULL;
    glsl_variable *found = find_connection(job, dialect, name);
    found = found ? found : find_uniform(job, dialect, name);
    return found ? found : find_constant(job, dialect, name);
}
