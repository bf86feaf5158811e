/* A host that links json-c, whose names other JSON libraries share, ahead of the static Rastrum. */
#include "guest/guest.h"

#include <json-c/json.h>

static void host_and_guest_both_read_a_gltf(void **state)
{
    (void)state;
    struct json_object *hosts = json_tokener_parse(triangle_gltf);
    assert_int_equal(json_object_object_length(hosts), 7);
    assert_ptr_equal(json_object_get(hosts), hosts);
    assert_int_equal(json_object_put(hosts), 0);

    const rst_scene_info info = describe_text(triangle_gltf);
    assert_int_equal(info.triangles, 1);
    assert_near(info.max.z, 0.1, 1e-7);
    assert_int_equal(json_object_put(hosts), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(host_and_guest_both_read_a_gltf)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
