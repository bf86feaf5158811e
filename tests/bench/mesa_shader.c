/* The classic shadings in GLSL. Each variant is compiled with all that it does not use left out. */
#include "bench/mesa_gl.h"

#include <stdio.h>
#include <string.h>

/* Places in `u`. A matrix takes a vector for each column. */
enum { TO_CLIP = 0, COLOR = 4, TO_WORLD = 5, NORMAL = 9, EYE = 12, AMBIENT, SPECULAR, LIGHTS };

static const char shared_source[] =
    "uniform vec4 u[15 + 2 * LIGHTS];\n"
    "varying vec4 tint;\n"
    "varying vec2 uv;\n"
    "varying vec3 place, normal, diffuse, gloss;\n"
    "void light(vec3 p, vec3 n, out vec3 d, out vec3 s) {\n"
    "    n = normalize(n);\n"
    "    vec3 v = normalize(u[12].xyz - p);\n"
    "    d = u[13].rgb;\n"
    "    s = vec3(0);\n"
    "    for (int i = 0; i < LIGHTS; i++) {\n"
    "        vec3 l = u[15 + 2 * i].xyz, color = u[16 + 2 * i].rgb;\n"
    "        if ((POINT_LIGHTS >> i & 1) != 0) l = normalize(l - p);\n"
    "        float facing = dot(n, l);\n"
    "        d += color * max(facing, 0);\n"
    "        float highlight = pow(max(dot(n, normalize(l + v)), 0), u[14].w);\n"
    "        if (SHINY) s += color * (facing > 0 ? highlight : 0.0);\n"
    "    }\n"
    "    s = SHINY ? s * u[14].rgb : vec3(0);\n"
    "}\n";

static const char vertex_source[] =
    "in vec4 a0, a2;\n"
    "in vec3 a1;\n"
    "in vec2 a3;\n"
    "void main() {\n"
    "    gl_Position = mat4(u[0], u[1], u[2], u[3]) * vec4(a0.xyz, 1);\n"
    "    tint = a2;\n"
    "    uv = a3;\n"
    "    place = mat4x3(u[5].xyz, u[6].xyz, u[7].xyz, u[8].xyz) * vec4(a0.xyz, 1);\n"
    "    normal = mat3(u[9].xyz, u[10].xyz, u[11].xyz) * a1;\n"
    "    light(place, normal, diffuse, gloss);\n"
    "}\n";

static const char fragment_source[] =
    "uniform sampler2D map;\n"
    "void main() {\n"
    "    vec4 base = u[4];\n"
    "    if (TINTED) base *= tint;\n"
    "    if (MAPPED) base *= texture(map, uv);\n"
    "    vec3 d = diffuse, s = gloss;\n"
    "    if (PHONG) light(place, TWO_SIDED && !gl_FrontFacing ? -normal : normal, d, s);\n"
    "    if (LIT) base.rgb = base.rgb * d + s;\n"
    "    gl_FragColor = OPAQUE ? vec4(base.rgb, 1) : base;\n"
    "}\n";

static void attach(GLuint program, GLenum stage, const char *switches, const char *source)
{
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 3, (const char *[]){switches, shared_source, source}, NULL);
    glCompileShader(shader);
    char log[2000] = "";
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    if (!compiled)
        die("GLSL: %s", log);
    glAttachShader(program, shader);
}

typedef struct variant {
    struct variant *next;
    char switches[400];
    GLuint program;
} variant;

static GLuint program_for(const char *switches)
{
    static variant *variants;
    for (const variant *known = variants; known; known = known->next)
        if (strcmp(known->switches, switches) == 0)
            return known->program;
    variant *made = allocate(1, sizeof *made);
    *made = (variant){.next = variants, .program = glCreateProgram()};
    variants = made;
    snprintf(made->switches, sizeof made->switches, "%s", switches);
    attach(made->program, GL_VERTEX_SHADER, switches, vertex_source);
    attach(made->program, GL_FRAGMENT_SHADER, switches, fragment_source);
    for (GLuint slot = RST_SLOT_POSITION; slot <= RST_SLOT_UV; slot++)
        glBindAttribLocation(made->program, slot, (const char[]){'a', (char)('0' + slot), 0});
    glLinkProgram(made->program);
    return made->program;
}

static bool is_lit(const recorded_draw *draw)
{
    const bool has_normals = draw->mesh.attributes[RST_SLOT_NORMAL].data != NULL;
    return draw->material.shading != RST_SHADING_UNLIT &&
           (has_normals || draw->mesh.mode < RST_MODE_LINES);
}

static void refuse_the_unknown(const recorded_draw *draw)
{
    const rst_material *m = &draw->material;
    bool known = !m->srgb && !m->affine && m->alpha_cutoff == 0 && !m->color_map.transformed &&
                 !m->color_map.uv_set;
    if (is_lit(draw)) {
        known = known && draw->mesh.attributes[RST_SLOT_NORMAL].data &&
                draw->view.light_count <= MOST_LIGHTS &&
                m->emissive.r + m->emissive.g + m->emissive.b == 0 &&
                draw->view.projection.m[3][3] == 0 &&
                (m->shading == RST_SHADING_PHONG ||
                 (m->shading == RST_SHADING_GOURAUD && !m->two_sided));
        for (int i = 0; i < draw->view.light_count; i++)
            known = known && draw->view.lights[i].kind != RST_LIGHT_SPOT &&
                    !draw->view.lights[i].falloff;
    }
    if (!known)
        die("the peer knows only plain unlit materials, and Gouraud and Phong with normals");
}

static const char *word(bool value)
{
    return value ? "true" : "false";
}

static GLuint choose_program(const recorded_draw *draw, int lights)
{
    const rst_material *m = &draw->material;
    int point_lights = 0;
    for (int i = 0; i < lights; i++)
        point_lights |= (draw->view.lights[i].kind == RST_LIGHT_POINT) << i;
    char switches[400];
    snprintf(switches, sizeof switches,
             "#version 130\n"
             "const int LIGHTS = %d, POINT_LIGHTS = %d;\n"
             "const bool LIT = %s, PHONG = %s, SHINY = %s, TWO_SIDED = %s;\n"
             "const bool TINTED = %s, MAPPED = %s, OPAQUE = %s;\n",
             lights, point_lights, word(is_lit(draw)), word(m->shading == RST_SHADING_PHONG),
             word(m->specular.r + m->specular.g + m->specular.b > 0), word(m->two_sided),
             word(draw->mesh.attributes[RST_SLOT_COLOR].data), word(m->color_map.texture),
             word(m->opaque));
    return program_for(switches);
}

static void put(float vector[4], double x, double y, double z, double w)
{
    memcpy(vector, (const float[]){(float)x, (float)y, (float)z, (float)w}, 4 * sizeof(float));
}

static void put_matrices(const recorded_draw *draw, float (*u)[4])
{
    const rst_mat4 *model = &draw->model;
    const rst_mat4 to_clip =
        rst_mat4_multiply(rst_mat4_multiply(draw->view.projection, draw->view.view), *model);
    rst_mat4 inverse = rst_mat4_identity();
    (void)rst_mat4_inverse(*model, &inverse);
    for (int k = 0; k < 4; k++) {
        put(u[TO_CLIP + k], to_clip.m[0][k], -to_clip.m[1][k], to_clip.m[2][k], to_clip.m[3][k]);
        put(u[TO_WORLD + k], model->m[0][k], model->m[1][k], model->m[2][k], 0);
        if (k < 3)
            put(u[NORMAL + k], inverse.m[k][0], inverse.m[k][1], inverse.m[k][2], 0);
    }
    (void)rst_mat4_inverse(draw->view.view, &inverse);
    put(u[EYE], inverse.m[0][3], inverse.m[1][3], inverse.m[2][3], 0);
}

gl_shading prepare_shading(const recorded_draw *draw)
{
    refuse_the_unknown(draw);
    const rst_material *m = &draw->material;
    const int lights = is_lit(draw) ? draw->view.light_count : 0;
    gl_shading made = {.program = choose_program(draw, lights)};
    made.location = glGetUniformLocation(made.program, "u");
    made.vectors = is_lit(draw) ? LIGHTS + 2 * lights : COLOR + 1;

    float(*u)[4] = made.uniforms;
    put_matrices(draw, u);
    put(u[COLOR], m->color.r, m->color.g, m->color.b, m->color.a);
    put(u[AMBIENT], draw->view.ambient.r, draw->view.ambient.g, draw->view.ambient.b, 0);
    put(u[SPECULAR], m->specular.r, m->specular.g, m->specular.b, m->shininess);
    for (int i = 0; i < lights; i++) {
        const rst_light *light = &draw->view.lights[i];
        const rst_vec3 where = light->kind == RST_LIGHT_POINT
                                   ? light->position
                                   : rst_vec3_scale(rst_vec3_normalize(light->direction), -1);
        put(u[LIGHTS + 2 * i], where.x, where.y, where.z, 0);
        put(u[LIGHTS + 2 * i + 1], light->color.r, light->color.g, light->color.b, 0);
    }
    return made;
}
