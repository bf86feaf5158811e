/* bench_make_model SIDE: writes relic.gltf to the current folder: a knot with the four maps of a
 * typical pbr model, each SIDE texels square. */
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

static void write_buffer(const shape *knot)
{
    FILE *file = create("relic.bin");
    fwrite(knot->positions, sizeof *knot->positions, knot->vertex_count, file);
    fwrite(knot->normals, sizeof *knot->normals, knot->vertex_count, file);
    fwrite(knot->uvs, sizeof *knot->uvs, knot->vertex_count, file);
    fwrite(knot->indices, sizeof *knot->indices, knot->index_count, file);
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

int main(int argc, char **argv)
{
    if (argc != 2)
        die("usage: bench_make_model SIDE");
    const int side = parse_count(argv[1]);
    write_texture("relic-color.png", side, color);
    write_texture("relic-orm.png", side, occlusion_roughness_metallic);
    write_texture("relic-normal.png", side, normal);
    write_texture("relic-glow.png", side, glow);
    shape knot = make_knot(TRIANGLES);
    write_buffer(&knot);

    const uint32_t vertices = knot.vertex_count;
    const uint32_t bytes = 32 * vertices + 4 * knot.index_count;
    FILE *file = create("relic.gltf");
    fprintf(file,
            "{\"asset\": {\"version\": \"2.0\"}, \"scenes\": [{\"nodes\": [0]}], \"nodes\": "
            "[{\"mesh\": 0}],\n"
            "\"buffers\": [{\"uri\": \"relic.bin\", \"byteLength\": %u}],\n"
            "\"bufferViews\": [{\"buffer\": 0, \"byteLength\": %u}], \"accessors\": [\n",
            bytes, bytes);
    write_accessor(file, 0, vertices, GL_FLOAT, "VEC3", "},");
    write_accessor(file, 12 * vertices, vertices, GL_FLOAT, "VEC3", "},");
    write_accessor(file, 24 * vertices, vertices, GL_FLOAT, "VEC2", "},");
    write_accessor(file, 32 * vertices, knot.index_count, GL_UNSIGNED_INT, "SCALAR", "}],");
    finish(file,
           "\"meshes\": [{\"primitives\": [{\"indices\": 3, \"material\": 0,\n"
           " \"attributes\": {\"POSITION\": 0, \"NORMAL\": 1, \"TEXCOORD_0\": 2}}]}],\n"
           "\"images\": [{\"uri\": \"relic-color.png\"}, {\"uri\": \"relic-orm.png\"},\n"
           " {\"uri\": \"relic-normal.png\"}, {\"uri\": \"relic-glow.png\"}],\n"
           "\"textures\": [{\"source\": 0}, {\"source\": 1}, {\"source\": 2}, {\"source\": 3}],\n"
           "\"materials\": [{\"pbrMetallicRoughness\": {\"baseColorTexture\": {\"index\": 0},\n"
           " \"metallicRoughnessTexture\": {\"index\": 1}}, \"occlusionTexture\": {\"index\": 1},\n"
           " \"normalTexture\": {\"index\": 2}, \"emissiveTexture\": {\"index\": 3},\n"
           " \"emissiveFactor\": [1, 1, 1]}]}\n");
    shape_free(&knot);
    return 0;
}
