#include "program.h"

void use_pictures(void)
{
    uint8_t pixels[2][4] = {{10, 20, 30, 40}, {50, 60, 70, 255}};
    const rst_image image = {.width = 2, .height = 1, .pixels = pixels};
    rst_image loaded, diff;
    CHECK(rst_image_load("missing.png", &loaded, &failure) == RST_ERROR_SYSTEM);
    OK(rst_image_write_png(&image, "opaque.png", RST_PNG_RGB, &failure));
    OK(rst_image_write_png(&image, "clear.png", RST_PNG_RGBA, &failure));
    OK(rst_image_check_golden(&image, "clear.png", NULL, &failure));
    CHECK(rst_image_check_golden(&image, "opaque.png", NULL, &failure) == RST_ERROR_MISMATCH);
    OK(rst_image_load("opaque.png", &loaded, &failure));
    CHECK(color_in(loaded, 0, 0) == 0x0a141eff);

    const rst_rect second = {1, 0, 1, 1};
    const rst_tolerance tolerance = {
        .levels = 2, .max_pixels = 1, .ignore = &second, .ignore_count = 1};
    rst_difference difference;
    pixels[1][0] = 0;
    OK(rst_image_compare(&loaded, &image, &tolerance, &difference, &diff, &failure));
    CHECK(difference.match && difference.same_size && difference.pixels == 1);
    CHECK(difference.largest == 215 && difference.x == 0 && difference.y == 0 && diff.width == 2);
    rst_image_free(&diff);
    rst_image_free(&loaded);
}
