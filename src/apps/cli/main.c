#include "cli/commands.h"
#include "common/system/program.h"
#include "io/nearest_word.h"

#include <errno.h>
#include <string.h>

static const char viewer[] = "rastrum-view";

static const char *own_name;

const char *command_as_typed(void)
{
    return own_name;
}

/* Hands over to rastrum-view, so that `rastrum` itself needs no SDL. */
static int command_view(int argc, char **argv)
{
    (void)argc;
    char name[sizeof viewer];
    char *const command = argv[0];
    argv[0] = memcpy(name, viewer, sizeof viewer);
    program_become(argv);
    argv[0] = command;
    return report_trouble("cannot start %s: %s. It is built only where SDL2 is installed; "
                          "`rastrum render INPUT -o OUT.png` needs no window",
                          viewer, strerror(errno));
}

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"render", command_render, "draw a scene file or a model to a PNG"},
    {"thumbnail", command_thumbnail, "draw a small picture of each model in some folders"},
    {"view", command_view, "show it in a window"},
    {"info", command_info, "print its counts and bounds"},
    {"trace", command_trace, "explain what became of a point or a pixel"},
    {"bench", command_bench, "time its frames"},
    {"compare", command_compare, "compare two pictures, or two folders of them"},
    {"test", command_test, "check a folder of scenes against their reference pictures"},
    {"gl", command_gl, "run an OpenGL program on Rastrum"},
};

enum { COMMAND_COUNT = sizeof commands / sizeof commands[0] };

static void print_usage(FILE *out)
{
    (void)fputs("Usage: rastrum COMMAND [ARGUMENT...]\n\n"
                "A software rasterizer that gives the same pixels on every machine.\n\n"
                "Commands:\n",
                out);
    for (int i = 0; i < COMMAND_COUNT; i++)
        (void)fprintf(out, "  %-9s %s\n", commands[i].name, commands[i].summary);
    (void)fputs("\nExamples:\n"
                "  rastrum render model.glb -o model.png\n"
                "  rastrum view\n"
                "  rastrum gl -- glxgears\n"
                "  rastrum render --help\n"
                "  rastrum --version\n\n"
                "Exit status: 0 done, 1 pictures differ, 2 anything else.\n",
                out);
}

static int run_command(int argc, char **argv)
{
    const char *names[COMMAND_COUNT + 3] = {[COMMAND_COUNT] = "--help", "--version"};
    for (int i = 0; i < COMMAND_COUNT; i++)
        names[i] = commands[i].name;
    const int index = rsti_find_word(argv[0], names);
    if (index >= 0 && index < COMMAND_COUNT)
        return commands[index].run(argc, argv);
    if (strpbrk(argv[0], "./\\"))
        return report_trouble("a command comes first, as in: rastrum render %s -o OUT.png",
                              argv[0]);
    char suggestion[SUGGESTION_CAPACITY];
    const bool close = *rsti_suggest_word(argv[0], names, "", "", suggestion);
    return report_trouble("unknown command \"%s\"%s See rastrum --help", argv[0],
                          close ? suggestion : ".");
}

int main(int argc, char **argv)
{
    program_start(&argc, &argv);
    if (argc < 2) {
        print_usage(stderr);
        return EXIT_TROUBLE;
    }
    own_name = argv[0];
    if (strcmp(argv[1], "--version") == 0) {
        print_version();
        return report_finish(EXIT_DONE);
    }
    static const char *const help[] = {"--help", "-h", "help", NULL};
    if (rsti_find_word(argv[1], help) < 0)
        return run_command(argc - 1, argv + 1);
    if (argc > 2 && rsti_find_word(argv[2], help) < 0)
        return run_command(2, (char *[]){argv[2], (char[]){"--help"}, NULL});
    print_usage(stdout);
    return report_finish(EXIT_DONE);
}
