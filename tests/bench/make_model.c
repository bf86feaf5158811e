/* bench_make_model SIDE: writes two models to the current folder. relic.gltf is a knot with the
 * four maps of a typical pbr model, each SIDE texels square. hall.gltf is a stone interior with
 * three maps of half that side, and hall.json looks along it from inside. */
#include "bench/shapes.h"
#include "bench/writing.h"

#include <math.h>

enum { TRIANGLES = 16000, GL_FLOAT = 5126, GL_UNSIGNED_INT = 5125 };

static double plates(double u, double v)
{
    return rst_sin(2880 * u) * rst_sin(720 * v + 90 * rst_sin(1440 * u));
}

static rst_color color(double u, double v, double noise)
{
    const float light = (float)(0.55 + 0.3 * plates(u, v) + 0.04 * noise);
    return (rst_color){light, 0.8F * light, (float)(0.4 + 0.2 * v), 1};
}

static rst_color occlusion_roughness_metallic(double u, double v, double noise)
{
    const double plate = plates(u, v);
    return (rst_color){(float)fmin(1, 0.6 + fabs(plate)), (float)(0.4 + 0.2 * plate + 0.02 * noise),
                       plate > 0, 1};
}

static rst_color normal(double u, double v, double noise)
{
    return (rst_color){(float)(0.5 + 0.15 * plates(u, v)), (float)(0.49 + 0.02 * noise), 1, 1};
}

static rst_color glow(double u, double v, double noise)
{
    const float light = (float)fmax(0, 5 * plates(u, v) - 4 - 0.1 * noise);
    return (rst_color){0.2F * light, 0.8F * light, light, 1};
}

static rst_color stone(double u, double v, double noise)
{
    return (rst_color){1, (float)(0.75 + 0.15 * plates(u, v) + 0.05 * noise), 0, 1};
}

static FILE *create_named(const char *name, const char *extension)
{
    char path[32];
    snprintf(path, sizeof path, "%s.%s", name, extension);
    return create(path);
}

static void write_buffer(const char *name, const shape *mesh)
{
    FILE *file = create_named(name, "bin");
    fwrite(mesh->positions, sizeof *mesh->positions, mesh->vertex_count, file);
    fwrite(mesh->normals, sizeof *mesh->normals, mesh->vertex_count, file);
    fwrite(mesh->uvs, sizeof *mesh->uvs, mesh->vertex_count, file);
    fwrite(mesh->indices, sizeof *mesh->indices, mesh->index_count, file);
    finish(file, "");
}

static void write_accessor(FILE *file, uint32_t offset, uint32_t count, int component,
                           const char *type, const char *ending)
{
    fprintf(file,
            "{\"bufferView\": 0, \"byteOffset\": %u, \"count\": %u, \"componentType\": %d, "
            "\"type\": \"%s\"%s\n",
            offset, count, component, type, ending);
}

/* Frees the mesh. `materials` is the rest of the file. */
static void write_model(const char *name, shape mesh, const char *materials)
{
    write_buffer(name, &mesh);
    const uint32_t vertices = mesh.vertex_count;
    const uint32_t bytes = 32 * vertices + 4 * mesh.index_count;
    FILE *file = create_named(name, "gltf");
    fprintf(file,
            "{\"asset\": {\"version\": \"2.0\"}, \"scenes\": [{\"nodes\": [0]}], \"nodes\": "
            "[{\"mesh\": 0}],\n"
            "\"meshes\": [{\"primitives\": [{\"indices\": 3, \"material\": 0,\n"
            " \"attributes\": {\"POSITION\": 0, \"NORMAL\": 1, \"TEXCOORD_0\": 2}}]}],\n"
            "\"buffers\": [{\"uri\": \"%s.bin\", \"byteLength\": %u}],\n"
            "\"bufferViews\": [{\"buffer\": 0, \"byteLength\": %u}], \"accessors\": [\n",
            name, bytes, bytes);
    write_accessor(file, 0, vertices, GL_FLOAT, "VEC3", "},");
    write_accessor(file, 12 * vertices, vertices, GL_FLOAT, "VEC3", "},");
    write_accessor(file, 24 * vertices, vertices, GL_FLOAT, "VEC2", "},");
    write_accessor(file, 32 * vertices, mesh.index_count, GL_UNSIGNED_INT, "SCALAR", "}],");
    finish(file, materials);
    shape_free(&mesh);
}

static void write_relic(int side)
{
    write_texture("relic-color.png", side, color);
    write_texture("relic-orm.png", side, occlusion_roughness_metallic);
    write_texture("relic-normal.png", side, normal);
    write_texture("relic-glow.png", side, glow);
    write_model(
        "relic", make_knot(TRIANGLES),
        "\"images\": [{\"uri\": \"relic-color.png\"}, {\"uri\": \"relic-orm.png\"},\n"
        " {\"uri\": \"relic-normal.png\"}, {\"uri\": \"relic-glow.png\"}],\n"
        "\"textures\": [{\"source\": 0}, {\"source\": 1}, {\"source\": 2}, {\"source\": 3}],\n"
        "\"materials\": [{\"pbrMetallicRoughness\": {\"baseColorTexture\": {\"index\": 0},\n"
        " \"metallicRoughnessTexture\": {\"index\": 1}}, \"occlusionTexture\": {\"index\": 1},\n"
        " \"normalTexture\": {\"index\": 2}, \"emissiveTexture\": {\"index\": 3},\n"
        " \"emissiveFactor\": [1, 1, 1]}]}\n");
}

static void write_hall(int side)
{
    write_texture("hall-color.png", side, color);
    write_texture("hall-roughness.png", side, stone);
    write_texture("hall-normal.png", side, normal);
    write_model(
        "hall", make_hall(),
        "\"images\": [{\"uri\": \"hall-color.png\"}, {\"uri\": \"hall-roughness.png\"},\n"
        " {\"uri\": \"hall-normal.png\"}],\n"
        "\"textures\": [{\"source\": 0}, {\"source\": 1}, {\"source\": 2}],\n"
        "\"materials\": [{\"pbrMetallicRoughness\": {\"baseColorTexture\": {\"index\": 0},\n"
        " \"metallicRoughnessTexture\": {\"index\": 1}}, \"normalTexture\": {\"index\": 2}}]}\n");
    finish(create("hall.json"), "{\"samples\": 4, \"camera\": {\"eye\": [-11, 2, 0.5], \"target\": "
                                "[0, 3, -1], \"fovy\": 60},\n"
                                " \"objects\": [{\"model\": \"hall.gltf\"}]}\n");
}

int main(int argc, char **argv)
{
    if (argc != 2)
        die("usage: bench_make_model SIDE");
    const int side = parse_count(argv[1]);
    write_relic(side);
    write_hall((side + 1) / 2);
    return 0;
}
