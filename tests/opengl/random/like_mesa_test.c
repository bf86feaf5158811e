/* Makes each call of a random sequence on our driver and on Mesa's llvmpipe, and compares the
 * errors, the answers and the pictures. sequences.txt says what is left out, and why. cases.h tells
 * how to run one again, which also saves the last two pictures that differ.
 *
 * A few seeds in a hundred still meet a tie in rounding or a rarer fault of Mesa's. So a change to
 * the grammar, which deals every seed anew, can bring a failure that is not our driver's. */
#include "opengl/random/cases.h"
#include "opengl/random/shaders.h"

#include <dlfcn.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* The share of a picture's bytes that may be off by more than its levels. The drivers round in
 * their own ways before they snap a vertex, choose a texel or compare an alpha, so a few pixels at
 * any edge may go to the other side. */
static const double stray_share = 0.01;

/* Mesa keeps matrices, and works out lighting, in floats. */
static const double relative_error = 1e-3;

static cases wanted;
static driver mesa;

/* Each script runs in a process of its own, which shares this. Mesa 22 carries buffers over from
 * one context to the next, and may crash as it destroys one. */
static struct {
    char difference[200]; /* empty if there is none */
    call last;            /* that was made */
    const char *rest;     /* of the script */
    long pictures, busy_pictures;
} * report;

static const entry *differing_entry;

static double element_of(const outcome *given, size_t i)
{
    switch (given->output->type) {
    case TYPE_GLfloat:
        return ((const GLfloat *)given->bytes)[i];
    case TYPE_GLdouble:
        return ((const GLdouble *)given->bytes)[i];
    case TYPE_GLint:
    case TYPE_GLuint:
        return ((const GLint *)given->bytes)[i];
    default:
        return given->bytes[i];
    }
}

static bool values_agree(const outcome *ours, const outcome *theirs)
{
    const double allowed = ours->output->type >= TYPE_GLfloat ? relative_error : 0;
    for (size_t i = 0; i < VALUE_BYTES / sizeof(double); i++) {
        const double a = element_of(ours, i);
        const double b = element_of(theirs, i);
        if (!(fabs(a - b) <= allowed * (1 + fabs(b)))) {
            (void)snprintf(report->difference, sizeof report->difference,
                           "value %zu is %.9g, and Mesa's is %.9g", i, a, b);
            return false;
        }
    }
    return true;
}

static void save_picture(const char *path, const uint8_t *bytes)
{
    FILE *file = fopen(path, "wb");
    require(file, "cannot write", path);
    (void)fprintf(file,
                  "P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n",
                  WIDTH, HEIGHT);
    for (ptrdiff_t y = HEIGHT - 1; y >= 0; y--)
        (void)fwrite(bytes + y * WIDTH * 4, 4, WIDTH, file);
    require(fclose(file) == 0, "cannot write", path);
}

static bool pictures_agree(const outcome *ours, const outcome *theirs)
{
    int written = 0;
    int off = 0;
    int unlike_first = 0;
    int last = 0;
    for (int i = 0; i < PICTURE_BYTES; i++) {
        if (ours->bytes[i] == UNWRITTEN && theirs->bytes[i] == UNWRITTEN)
            continue;
        written++;
        if (abs(ours->bytes[i] - theirs->bytes[i]) > ours->levels) {
            off++;
            last = i;
        }
        unlike_first += ours->bytes[i] != ours->bytes[i % 4];
    }
    if (written > 3 * WIDTH * HEIGHT) {
        report->pictures++;
        report->busy_pictures += unlike_first > 5 * stray_share * written;
    }
    if (off <= stray_share * written)
        return true;
    (void)snprintf(report->difference, sizeof report->difference,
                   "%d of %d bytes are too far off: byte %d is %d, and Mesa's is %d", off, written,
                   last, ours->bytes[last], theirs->bytes[last]);
    if (wanted.first == wanted.last) {
        save_picture("ours.pam", ours->bytes);
        save_picture("mesa.pam", theirs->bytes);
    }
    return false;
}

static bool call_agrees(session *on_ours, session *on_mesa, const call *c)
{
    const outcome ours = make_call(on_ours, c);
    const outcome theirs = make_call(on_mesa, c);
    const GLenum our_error = take_error(on_ours);
    const GLenum their_error = take_error(on_mesa);
    if (our_error != their_error || ours.result != theirs.result) {
        (void)snprintf(report->difference, sizeof report->difference,
                       "it gives %ld with the error 0x%x, and Mesa %ld with 0x%x",
                       (long)ours.result, our_error, (long)theirs.result, their_error);
        return false;
    }
    return !ours.output || (ours.size == PICTURE_BYTES ? pictures_agree(&ours, &theirs)
                                                       : values_agree(&ours, &theirs));
}

static void compare_in_child(const char *script)
{
    (void)signal(SIGSEGV, SIG_DFL); /* or cmocka would go on to the next test */
    session on_ours = open_session(our_driver(), false);
    session on_mesa = open_session(&mesa, false);
    require(on_ours.context && on_mesa.context, "cannot make", "both contexts");
    /* A window's first contents are not promised. */
    const char *start = "glClear GL_COLOR_BUFFER_BIT+GL_DEPTH_BUFFER_BIT+GL_STENCIL_BUFFER_BIT";
    report->rest = script;
    bool agree = next_call(&start, &report->last) && call_agrees(&on_ours, &on_mesa, &report->last);
    while (agree && next_call(&report->rest, &report->last))
        agree = call_agrees(&on_ours, &on_mesa, &report->last);
    _exit(0);
}

static bool differs(const char *script)
{
    report->difference[0] = '\0';
    const pid_t child = fork();
    if (child == 0)
        compare_in_child(script);
    int status = 0;
    assert_true(child > 0 && waitpid(child, &status, 0) == child);
    if (status != 0)
        (void)snprintf(report->difference, sizeof report->difference, "one of the drivers crashed");
    return report->difference[0] != '\0';
}

static bool differs_likewise(const char *script)
{
    return differs(script) && report->last.entry == differing_entry;
}

static bool seed_agrees(long seed, bool shortens)
{
    char *script = script_of(&wanted, "sequence", seed, SPECIFIED);
    if (!differs(script))
        return true;
    if (shortens) {
        memcpy(script + (report->rest - script), "\n", 2);
        differing_entry = report->last.entry;
        print_needed_steps(script, differs_likewise);
        (void)differs(script);
    }
    print_error("seed %ld: %s, in ", seed, report->difference);
    print_call(stderr, &report->last);
    return false;
}

static void errors_state_and_pictures_are_mesas(void **state)
{
    (void)state;
    /* Only the first failure is shortened, since that takes as long as many seeds do. */
    int failures = 0;
    for (long seed = wanted.first; seed <= wanted.last; seed++)
        failures += !seed_agrees(seed, failures == 0);
    assert_int_equal(failures, 0);

    /* Blank pictures would agree whatever the driver did. */
    print_message("%ld of %ld pictures show something\n", report->busy_pictures, report->pictures);
    assert_true(report->pictures < 50 || report->busy_pictures > report->pictures / 2);
}

static void shaders_give_exactly_mesas_pictures(void **state)
{
    (void)state;
    const driver *ours = our_driver();
    int failures = 0;
    for (long seed = wanted.first; !wanted.path && seed <= wanted.last; seed++) {
        draw_shader(our_driver(), (uint64_t)seed, SPECIFIED);
        draw_shader(&mesa, (uint64_t)seed, SPECIFIED);
        assert_memory_not_equal(ours->pixels[0], ours->pixels[HEIGHT / 2], sizeof ours->pixels / 2);
        if (memcmp(ours->pixels, mesa.pixels, sizeof mesa.pixels) == 0)
            continue;
        if (failures++ == 0)
            (void)fputs(write_shader((uint64_t)seed, SPECIFIED), stderr);
        print_error("seed %ld: the shader's picture is not Mesa's\n", seed);
    }
    assert_int_equal(failures, 0);
}

static void find_in(void *library, const char *name, void *function)
{
    void *found = dlsym(library, name);
    assert_non_null(found);
    memcpy(function, &found, sizeof found);
}

/* llvmpipe is told to sample textures as the specification says, in place of its short cuts, and
 * not to optimise code that runs for a few pixels. */
static int open_mesa(void **state)
{
    (void)state;
    assert_int_equal(setenv("GALLIUM_DRIVER", "llvmpipe", true), 0);
    assert_int_equal(setenv("GALLIVM_PERF", "no_rho_approx,no_quad_lod,no_aos_sampling,nopt", true),
                     0);
    assert_int_equal(setenv("MESA_SHADER_CACHE_DISABLE", "true", false), 0);
    assert_int_equal(setenv("LP_NUM_THREADS", "0", true), 0);
    report = mmap(NULL, sizeof *report, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_true(report != MAP_FAILED);
    void *library = dlopen(MESA, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    assert_non_null(library);
    find_in(library, "OSMesaCreateContextAttribs", &mesa.create);
    find_in(library, "OSMesaMakeCurrent", &mesa.make_current);
    find_in(library, "OSMesaDestroyContext", &mesa.destroy);
    find_in(library, "OSMesaGetProcAddress", &mesa.find);
    assert_true(mesa.find("glClear") != our_driver()->find("glClear"));
    return 0;
}

int main(int argc, char **argv)
{
    wanted = cases_from(argc, argv, 15);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(errors_state_and_pictures_are_mesas),
        cmocka_unit_test(shaders_give_exactly_mesas_pictures),
    };
    return cmocka_run_group_tests(tests, open_mesa, NULL);
}
