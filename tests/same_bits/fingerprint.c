/* Prints hashes of what a PNG cannot show: the last bits of the mathematics and of the Z-buffer.
 *   fingerprint ISA THREADS
 *   fingerprint                lists the instruction sets that this CPU runs */
#include <rastrum/rastrum.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 203, HEIGHT = 117, VERTICES = 600 };

/* FNV-1a. */
static uint64_t hash(uint64_t sum, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        sum = (sum ^ ((const uint8_t *)data)[i]) * 0x100000001b3;
    return sum;
}

/* From -1 to 1, and the same for the same `n`. */
static double noise(int n)
{
    const uint64_t bits = hash(0xcbf29ce484222325, &n, sizeof n);
    return (double)(hash(bits, &bits, sizeof bits) >> 11) * 0x1p-52 - 1;
}

static rst_vec3 noisy_point(int n)
{
    return (rst_vec3){noise(3 * n), noise(3 * n + 1), noise(3 * n + 2)};
}

static uint64_t hash_mathematics(void)
{
    uint64_t sum = 0;
    for (int i = 0; i < 2000; i++) {
        const rst_vec3 v = rst_vec3_scale(noisy_point(i), 500);
        const double scalars[] = {
            rst_sin(v.x),        rst_cos(v.x),  rst_tan(v.y),        rst_atan2(v.y, v.x),
            rst_acos(v.z / 500), rst_exp2(v.z), rst_log2(v.x * v.x), rst_pow(v.y * v.y, v.z / 100)};
        const rst_quat q = rst_quat_slerp(rst_quat_rotation(v.x, v),
                                          rst_quat_rotation(v.y, noisy_point(i + 1)), 0.3);
        rst_mat4 m = rst_mat4_multiply(rst_mat4_look_at(v, noisy_point(i + 2), noisy_point(i + 3)),
                                       rst_mat4_from_trs(v, q, v));
        const rst_mat3 normal = rst_mat4_normal_matrix(m);
        (void)rst_mat4_inverse(m, &m);
        sum = hash(sum, scalars, sizeof scalars);
        sum = hash(hash(sum, &m, sizeof m), &normal, sizeof normal);
    }
    return sum;
}

/* Large primitives all round the eye, so that most are clipped. */
static rst_status draw(rst_context *context, rst_framebuffer *framebuffer, rst_mode mode,
                       rst_error *error)
{
    float positions[3 * VERTICES];
    for (int i = 0; i < 3 * VERTICES; i++)
        positions[i] = (float)(noise(i) * 3);
    const rst_mesh mesh = {.mode = mode,
                           .vertex_count = VERTICES,
                           .attributes[RST_SLOT_POSITION] = {.data = positions, .components = 3}};
    const rst_view view = {.view = rst_mat4_orbit((rst_orbit){.distance = 3, .yaw = 20}),
                           .projection = rst_mat4_perspective(70, 1.7, 1.5, 5)};
    const rst_status status =
        rst_pass_begin(context, &(rst_pass_desc){.framebuffer = framebuffer}, error);
    if (status != RST_OK)
        return status;
    (void)rst_draw_surface(context, &(rst_surface_desc){.mesh = &mesh, .view = &view}, error);
    return rst_pass_end(context, error);
}

static rst_status print_depth(rst_context *context, int samples, rst_error *error)
{
    static float depth[WIDTH * HEIGHT];
    const rst_framebuffer_desc desc = {.width = WIDTH, .height = HEIGHT, .samples = samples};
    rst_framebuffer *framebuffer = NULL;
    rst_status status = rst_framebuffer_create(&desc, &framebuffer, error);
    for (int mode = 0; mode <= RST_MODE_POINTS && status == RST_OK; mode++) {
        status = draw(context, framebuffer, (rst_mode)mode, error);
        rst_framebuffer_read_depth(framebuffer, depth);
        printf("depth, %d samples, mode %d: %016" PRIx64 "\n", samples, mode,
               hash(0, depth, sizeof depth));
    }
    rst_framebuffer_destroy(framebuffer);
    return status;
}

int main(int argc, char **argv)
{
    rst_context_desc desc = {0};
    for (rst_isa isa = RST_ISA_PORTABLE; rst_isa_name(isa); isa++) {
        if (argc != 3 && rst_isa_available(isa))
            puts(rst_isa_name(isa));
        if (argc == 3 && strcmp(argv[1], rst_isa_name(isa)) == 0)
            desc.isa = isa;
    }
    if (argc != 3)
        return 0;
    desc.threads = (int)strtol(argv[2], NULL, 10);

    printf("mathematics: %016" PRIx64 "\n", hash_mathematics());
    rst_context *context = NULL;
    rst_error error;
    const bool failed = rst_context_create(&desc, &context, &error) ||
                        print_depth(context, 1, &error) || print_depth(context, 4, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    rst_context_destroy(context);
    return failed;
}
