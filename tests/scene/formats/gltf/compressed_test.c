/* Draco and meshopt. The files hold the saddle z = (x x - y y) / 4 from -1 to 1, as 32 triangles.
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
        cmocka_unit_test(textures_are_measured_before_any_is_decoded),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
