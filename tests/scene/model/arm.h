/* arm.gltf has two unlit triangles from -1 to 1: a red "base", and its child at x = 3, a green
 * "hand". In 2 seconds the clip "lift" raises the hand by 4, and "grow" morphs it to twice its
 * size. */
#ifndef TESTS_MODEL_ARM_H
#define TESTS_MODEL_ARM_H

#include "testing.h"

#include <rastrum/scene.h>

#include <string.h>

#define ARM_PATH RASTRUM_SOURCE_DIR "/tests/scene/model/arm.gltf"

/* 0xRRGGBBAA */
#define RED 0xff0000ffU
#define GREEN 0x00ff00ffU
#define BLUE 0x0000ffffU
#define BLACK 0x000000ffU

#define assert_ok(call) assert_int_equal(call, RST_OK)

static inline rst_model *load_arm(void)
{
    rst_model *arm = NULL;
    assert_ok(rst_model_load(&(rst_load_desc){.path = ARM_PATH}, &arm, NULL));
    return arm;
}

static inline rst_model *make_shape(rst_shape shape)
{
    rst_model *made = NULL;
    assert_ok(rst_model_from_shape(shape, 0, &made, NULL));
    return made;
}

static inline rst_mat4 moved(double x, double y, double z)
{
    return rst_mat4_translation((rst_vec3){x, y, z});
}

static inline rst_material unlit(rst_color color)
{
    rst_material material = rst_material_default();
    material.shading = RST_SHADING_UNLIT;
    material.color = color;
    return material;
}

static inline void assert_fails(rst_status status, const rst_error *error, const char *message)
{
    assert_int_not_equal(status, RST_OK);
    assert_int_equal(status, error->status);
    if (!strstr(error->message, message))
        fail_msg("no \"%s\" in \"%s\"", message, error->message);
}

#endif
