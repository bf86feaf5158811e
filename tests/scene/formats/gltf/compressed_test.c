/* Draco and meshopt. The seeds hold the saddle z = (x x - y y) / 4 from -1 to 1, as 32 triangles.
 */
#include "support/loading.h"

#include <stdio.h>

static file_data read_seed(const char *name)
{
    char path[1024];
    file_data data;
    (void)snprintf(path, sizeof path, "%s/tests/fuzz/seeds/%s", RASTRUM_SOURCE_DIR, name);
    assert_int_equal(rsti_file_read(path, FILE_NAMED_BY_FILE, NULL, &data, NULL), RST_OK);
    return data;
}

static void check_saddle(const char *name, bool readable, const char *extension)
{
    file_data data = read_seed(name);
    if (!readable) {
        assert_bytes_refused("a.glb", data.bytes, data.size, RST_ERROR_UNSUPPORTED, extension);
        rsti_file_free(&data);
        return;
    }
    const model_part *part = load_bytes("a.glb", data.bytes, data.size)->parts;
    rsti_file_free(&data);
    assert_int_equal(corner_count(part), 96);
    assert_near(total_area(part), 4.3, 0.05);
    for (size_t i = 0; i < corner_count(part); i++) {
        const rst_vec3 p = corner_position(part, i);
        const rst_vec4 normal = corner_value(part, RST_SLOT_NORMAL, i);
        assert_near(p.z, (p.x * p.x - p.y * p.y) / 4, 1e-3);
        assert_near(normal.x / normal.z, -p.x / 2, 0.02);
        assert_near(normal.y / normal.z, p.y / 2, 0.02);
    }
}

#ifdef RSTI_HAVE_DRACO
enum { HAS_DRACO = true };
#else
enum { HAS_DRACO = false };
#endif
#ifdef RSTI_HAVE_MESHOPTIMIZER
enum { HAS_MESHOPTIMIZER = true };
#else
enum { HAS_MESHOPTIMIZER = false };
#endif

static void streams_give_their_mesh_or_are_refused_by_name(void **state)
{
    (void)state;
    check_saddle("draco/edgebreaker.glb", HAS_DRACO, "KHR_draco_mesh_compression");
    check_saddle("draco/sequential.glb", HAS_DRACO, "KHR_draco_mesh_compression");
    check_saddle("meshopt/saddle.glb", HAS_MESHOPTIMIZER, "EXT_meshopt_compression");
}

static void a_draco_header_is_checked_before_unpacking(void **state)
{
    (void)state;
    enum { HEADER_SIZE = 11 };
    file_data data = read_seed("draco/sequential.glb");
    char *stream = data.bytes;
    while (memcmp(stream, "DRACO", 5) != 0)
        stream++;
    memcpy(stream + HEADER_SIZE, (uint8_t[]){0xff, 0xff, 0xff, 0xff, 0x03, 25},
           6); /* faces, points */
    assert_bytes_refused("a.glb", data.bytes, data.size,
                         HAS_DRACO ? RST_ERROR_LIMIT : RST_ERROR_UNSUPPORTED,
                         "KHR_draco_mesh_compression");
    rsti_file_free(&data);
}

static void a_meshopt_count_is_checked_before_unpacking(void **state)
{
    (void)state;
    const glb_file *file = make_glb(
        "'extensionsRequired':['EXT_meshopt_compression'],'nodes':[{'mesh':0}],'meshes':[{'"
        "primitives':[{'attributes':{'POSITION':0}}]}],"
        "'accessors':[{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'}],'bufferViews':"
        "[{'buffer':0,'byteLength':3600000000,'extensions':{'EXT_meshopt_compression':"
        "{'buffer':0,'byteLength':64,'byteStride':12,'count':300000000,'mode':'ATTRIBUTES'}}}]",
        (glb_view[16]){0});
    assert_bytes_refused("a.glb", file->bytes, file->size,
                         HAS_MESHOPTIMIZER ? RST_ERROR_LIMIT : RST_ERROR_UNSUPPORTED,
                         "EXT_meshopt_compression");
}

/* A file of two buffers: view 0 is the stream, and view 1 the triangle (0 0 0) (1 0 0) (0 1 0). The
 * text lasts until the next call. */
static const char *with_stream(const char *base64, const char *more_views, const char *rest)
{
    static char json[4096];
    const size_t size = strcspn(base64, "=") * 3 / 4;
    (void)snprintf(json, sizeof json,
                   "{'asset':{'version':'2.0'},'nodes':[{'mesh':0}],'buffers':["
                   "{'byteLength':%zu,'uri':'data:;base64,%s'},{'byteLength':36,"
                   "'uri':'data:;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA'},"
                   "{'byteLength':36}],'bufferViews':[{'buffer':0,'byteLength':%zu},"
                   "{'buffer':1,'byteLength':36}%s],%s}",
                   size, base64, size, more_views, rest);
    for (char *quote = strchr(json, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    return json;
}

/* The square from (0 0 0) to (2 2 0), as two triangles. Its attributes are 0, the positions; 1, the
 * bytes (255 51 0); 2, the 32-bit integers (0 0 -1); and 3, the bytes (51 255), marked as
 * fractions. */
static const char draco_square[] =
    "RFJBQ08CAgEAAAACBAEAAQIAAgMBBAAJAwAABAIDAAEEBQMAAgQCAgEDAAEBAQAAAAAAAAAAAAAAAAAAAEAAAAAA"
    "AAAAAAAAAEAAAABAAAAAAAAAAAAAAABAAAAAAAABAQEBZ1k1VQX/j1UFBLvIjYAAAAAA/wAAAAABAQACAwFAAQAE"
    "AP////8AAAAAAAEBAAIDAUABAAIzAAAA/wAAAA==";

/* Its corners alone. */
static const char draco_cloud[] =
    "RFJBQ08CAwAAAAAEAAAAAQEACQMAAAAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAAAAAABAAAAAQAAAAAAAAAAAAAAA"
    "QAAAAAA=";

/* The accessors' counts are all wrong for the stream. Number 4 is a fallback. Number 5 names a view
 * that it does not fit in, and number 6 holds what is in no stream. */
static const char *draco_file(const char *stream, const char *primitive, const char *ids)
{
    char rest[2048];
    (void)snprintf(rest, sizeof rest,
                   "'accessors':[{'componentType':5126,'count':400000000,'type':'VEC3'},"
                   "{'componentType':5123,'count':0,'type':'SCALAR'},"
                   "{'componentType':5121,'count':1,'type':'VEC3'},"
                   "{'componentType':5126,'count':1,'type':'VEC2'},"
                   "{'bufferView':1,'componentType':5126,'count':3,'type':'VEC3'},"
                   "{'bufferView':1,'componentType':5126,'count':99,'type':'VEC3'},"
                   "{'bufferView':1,'componentType':5126,'count':4,'type':'VEC2'}],"
                   "'meshes':[{'primitives':[{%s,'extensions':{'KHR_draco_mesh_compression':"
                   "{'bufferView':0,'attributes':{'POSITION':0%s}}}}]}]",
                   primitive, ids);
    return with_stream(stream, "", rest);
}

static void a_draco_streams_faces_are_the_faces(void **state)
{
    (void)state;
    static const char *const primitives[] = {
        "'attributes':{'POSITION':0}",          "'attributes':{'POSITION':0},'indices':1",
        "'attributes':{'POSITION':0},'mode':5", "'attributes':{'POSITION':0},'indices':1,'mode':5",
        "'attributes':{'POSITION':4}",          "'attributes':{'POSITION':5}",
    };
    if (!HAS_DRACO)
        skip();
    for (size_t i = 0; i < sizeof primitives / sizeof *primitives; i++) {
        const model *loaded = load_text("a.gltf", draco_file(draco_square, primitives[i], ""));
        assert_string_equal(warnings, "");
        assert_int_equal(drawn(loaded).triangles, 2);
        assert_near(total_area(loaded->parts), 4, 0);
    }
    const char *points = "'attributes':{'POSITION':0},'indices':1,'mode':0";
    assert_int_equal(drawn(load_text("a.gltf", draco_file(draco_square, points, ""))).points, 4);
    assert_int_equal(drawn(load_text("a.gltf", draco_file(draco_cloud, points, ""))).points, 4);
    assert_string_equal(warnings, "");
    assert_int_equal(drawn(load_text("a.gltf", draco_file(draco_cloud, primitives[0], ""))).points,
                     4);
    assert_contains(warnings, "drawing the stream's points");
}

static void draco_attributes_keep_their_meaning(void **state)
{
    (void)state;
    if (!HAS_DRACO)
        skip();
    /* The positions and the normals share an accessor, and yet not their values. */
    const char *all = "'attributes':{'POSITION':0,'NORMAL':0,'COLOR_0':2,'TEXCOORD_0':3}";
    const model_part *part =
        load_text("a.gltf", draco_file(draco_square, all, ",'COLOR_0':1,'NORMAL':2,'TEXCOORD_0':3"))
            ->parts;
    assert_near(total_area(part), 4, 0);
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 0), 1, 0.2, 0);
    assert_xyz(corner_value(part, RST_SLOT_NORMAL, 0), 0, 0, -1);
    assert_near(corner_value(part, RST_SLOT_UV, 0).x, 0.2, 1e-6);

    part = load_text("a.gltf",
                     draco_file(draco_square, "'attributes':{'POSITION':0,'TEXCOORD_0':6}", ""))
               ->parts;
    assert_near(corner_value(part, RST_SLOT_UV, 0).y, 1, 0);
    assert_near(corner_value(part, RST_SLOT_UV, 1).y, 0, 0);
    assert_refused("a.gltf", draco_file(draco_square, "'attributes':{'POSITION':0,'NORMAL':4}", ""),
                   "NORMAL has 3 elements for 4 vertices");
}

static void an_unreadable_draco_stream_gives_way_to_a_fallback(void **state)
{
    (void)state;
    const char *version_9 = "RFJBQ08JAAEAAAAC";
    const model *loaded =
        load_text("a.gltf", draco_file(version_9, "'attributes':{'POSITION':4}", ""));
    assert_near(total_area(loaded->parts), 0.5, 0);
    if (HAS_DRACO)
        assert_contains(warnings, "from the uncompressed copy");
    const char *alone = draco_file(version_9, "'attributes':{'POSITION':0}", "");
    assert_bytes_refused("a.gltf", alone, strlen(alone),
                         HAS_DRACO ? RST_ERROR_FORMAT : RST_ERROR_UNSUPPORTED,
                         "KHR_draco_mesh_compression");
}

/* Three colours with components of `size` bytes. The view's own buffer is 1, or the placeholder 2.
 */
static const char *meshopt_colors(const char *stream, int size, int buffer)
{
    char view[512];
    char rest[512];
    (void)snprintf(
        view, sizeof view,
        ",{'buffer':%d,'byteLength':%d,'extensions':{'KHR_meshopt_compression':{'buffer':0,"
        "'byteLength':%zu,'byteStride':%d,'count':3,'mode':'ATTRIBUTES','filter':'COLOR'}}}",
        buffer, 12 * size, strcspn(stream, "=") * 3 / 4, 4 * size);
    (void)snprintf(rest, sizeof rest,
                   "'extensionsRequired':['KHR_meshopt_compression'],"
                   "'accessors':[{'bufferView':1,'componentType':5126,'count':3,'type':'VEC3'},"
                   "{'bufferView':2,'componentType':%d,'normalized':true,'count':3,'type':'VEC4'}],"
                   "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'COLOR_0':1}}]}]",
                   size == 1 ? 5121 : 5123);
    return with_stream(stream, view, rest);
}

/* The streams have 6 and 12 bits, and the expected values are those of meshoptimizer's own filter.
 */
static void meshopt_colours_are_restored(void **state)
{
    (void)state;
    static const char *const streams[] = {
        "oAE8AAAAGh4BPAAAAHs+ATwAAAAYBQE8AAAAJRcAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAFh/3Pw==",
        "oAEwAAAAZgE8AAAABggBNAAAAAQBPAAAAB0QATwAAABkaAEwAAAABgE8AAAAaGUBPAAAAAcFAAAAAAAAAAAAAAAA"
        "AAAAAAAAAAAAAAAAmQX/B5r9/w8="};
    static const double expected[2][3][4] = {
        {{251, 53, 0, 255}, {4, 154, 255, 97}, {202, 202, 202, 0}},
        {{65519, 13107, 0, 65535}, {16, 39305, 65535, 26230}, {52428, 52428, 52428, 0}}};
    if (!HAS_MESHOPTIMIZER)
        skip();
    for (int size = 1; size <= 2; size++) {
        const model_part *part =
            load_text("a.gltf", meshopt_colors(streams[size - 1], size, 2))->parts;
        const double most = size == 1 ? 255 : 65535;
        for (size_t corner = 0; corner < 3; corner++) {
            const double *rgba = expected[size - 1][corner];
            const rst_vec4 color = corner_value(part, RST_SLOT_COLOR, corner);
            assert_xyz(color, rgba[0] / most, rgba[1] / most, rgba[2] / most);
            assert_near(color.w, rgba[3] / most, 1e-6);
        }
    }
}

static void a_meshopt_stream_that_is_too_new_needs_a_fallback(void **state)
{
    (void)state;
    const char *version_15 = "rwAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA";
    if (!HAS_MESHOPTIMIZER)
        skip();
    const char *alone = meshopt_colors(version_15, 2, 2);
    assert_bytes_refused("a.gltf", alone, strlen(alone), RST_ERROR_UNSUPPORTED,
                         "version 15, which is newer than the meshoptimizer library");
    const model_part *part = load_text("a.gltf", meshopt_colors(version_15, 2, 1))->parts;
    assert_near(corner_value(part, RST_SLOT_COLOR, 1).w, 0x3f80 / 65535.0, 1e-6); /* half of 1.0F */
    assert_refused("a.gltf", meshopt_colors("oAAA", 2, 2), "its data is damaged");
}

static void textures_are_measured_before_any_is_decoded(void **state)
{
    (void)state;
    /* Nine PNGs of 16384x16384 whose data is no zlib stream, so that decoding one would only warn.
     */
    static const char png[1 << 16] =
        "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x40\0\0\0\x40\0\1\0\0\0\0\0\0\0\0\0\0\xf0\0IDAT";
    for (int i = 0; i < 9; i++)
        write_bytes((char[]){(char)('0' + i), 0}, png, sizeof png);
    char json[4096] = "'nodes':[{'mesh':0}],'accessors':[{'bufferView':0,'componentType':5126,'"
                      "count':3,'type':'VEC3'}]";
    static const char *const lists[][3] = {
        {"'images':[", "{'uri':'%d'}", "]"},
        {"'textures':[", "{'source':%d}", "]"},
        {"'materials':[", "{'emissiveTexture':{'index':%d}}", "]"},
        {"'meshes':[{'primitives':[", "{'attributes':{'POSITION':0},'material':%d}", "]}]"}};
    size_t length = strlen(json);
    for (int i = 0; i < 4 * 9; i++) {
        const char *const *list = lists[i / 9];
        char item[128];
        (void)snprintf(item, sizeof item, list[1], i % 9);
        length += (size_t)snprintf(json + length, sizeof json - length, ",%s%s%s",
                                   i % 9 ? "" : list[0], item, i % 9 == 8 ? list[2] : "");
    }
    const glb_file *file = make_glb(json, (glb_view[16]){0});
    assert_bytes_refused("a.glb", file->bytes, file->size, RST_ERROR_LIMIT,
                         "its textures have more than the limit");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(streams_give_their_mesh_or_are_refused_by_name),
        cmocka_unit_test(a_draco_header_is_checked_before_unpacking),
        cmocka_unit_test(a_meshopt_count_is_checked_before_unpacking),
        cmocka_unit_test(a_draco_streams_faces_are_the_faces),
        cmocka_unit_test(draco_attributes_keep_their_meaning),
        cmocka_unit_test(an_unreadable_draco_stream_gives_way_to_a_fallback),
        cmocka_unit_test(meshopt_colours_are_restored),
        cmocka_unit_test(a_meshopt_stream_that_is_too_new_needs_a_fallback),
        cmocka_unit_test(textures_are_measured_before_any_is_decoded),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
