/* rastrum gl */
#include "cli/drivers.h"
#include "common/system/program.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

typedef struct gl_flags {
    const char *output;
    capture_desc capture;
    bool print_environment;
    rst_context_desc context;
} gl_flags;

static const option flags[] = {
    {"capture", OPTION_TEXT, offsetof(gl_flags, output), "OUT.png",
     "save a frame, and end the program there"},
    {"frame", OPTION_INT, offsetof(gl_flags, capture.frame), "N", "which buffer swap that is (1)",
     .range = {1, INT_MAX}},
    {"env", OPTION_BOOL, offsetof(gl_flags, print_environment),
     .help = "print the set-up as shell exports, and run nothing"},
    {0},
};

static rst_status check_flags(const gl_flags *given, const command_line *line, rst_error *error)
{
    if (given->capture.frame && !given->output)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "--frame needs --capture");
    if (given->print_environment && (line->operand_count > 0 || given->output))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "--env takes no program, and no --capture");
    if (!given->print_environment && line->operand_count == 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "there is no program to run. Usage: %s %s",
                         line->name, line->synopsis);
    for (int i = 0; given->output && i < line->operand_count; i++)
        if (strcmp(line->operands[i], "-") != 0 &&
            output_overwrites(given->output, line->operands[i]))
            return rsti_fail(error, RST_ERROR_ARGUMENT,
                             "%s: the program is given that file, so it cannot take the frame",
                             given->output);
    return output_check_name(given->output, ".png", error);
}

static int capture(gl_flags *given)
{
    rst_image picture;
    rst_error error;
    given->capture.needs_stdout = output_is_stdout(given->output);
    const bool saved = drivers_capture(&given->capture, &picture, &error) == RST_OK &&
                       rst_image_write_png(&picture, given->output, RST_PNG_RGB, &error) == RST_OK;
    rst_image_free(&picture);
    return saved ? EXIT_DONE : report_trouble("%s", error.message);
}

int command_gl(int argc, char **argv)
{
    gl_flags given = {0};
    command_line line = {
        .name = "rastrum gl",
        .synopsis = "[FLAG...] -- PROGRAM [ARGUMENT...]",
        .summary = "Runs an OpenGL program, with OSMesa, EGL and GLX all leading to Rastrum.\n"
                   "RASTRUM_GL_DEBUG=1 in the environment explains each of its OpenGL errors.",
        .examples = "  rastrum gl -- glxgears\n"
                    "  MUJOCO_GL=osmesa rastrum gl -- python train.py\n"
                    "  xvfb-run rastrum gl --capture teapot.png -- ./teapot\n"
                    "  eval \"$(rastrum gl --env)\"\n",
        .groups = {{"Flags", flags, &given}, {NULL, rsti_context_table, &given.context}},
        .max_operands = INT_MAX,
    };
    if (!flags_parse(&line, argc, argv))
        return line.exit_status;
    line.operands[line.operand_count] = NULL;
    given.capture.program = line.operands;

    rst_error error;
    if (check_flags(&given, &line, &error) != RST_OK ||
        drivers_select(&given.context, given.print_environment ? stdout : NULL, &error) != RST_OK)
        return report_trouble("%s", error.message);
    if (given.print_environment)
        return report_finish(EXIT_DONE);
    if (given.output)
        return capture(&given);
    program_replace(line.operands);
    return report_trouble("cannot start %s: %s", line.operands[0], strerror(errno));
}
