/* rastrum-view */
#include "common/system/program.h"
#include "io/text.h"
#include "viewer/viewer.h"

#include <string.h>

enum { HIDDEN_WAIT_MS = 1000 };

static const option FLAGS[] = {
    {"turn", OPTION_BOOL, offsetof(viewer_state, turning),
     .help = "start with the camera circling"},
    {"stats", OPTION_BOOL, offsetof(viewer_state, statistics),
     .help = "start with the frame statistics shown"},
    {0},
};

static void follow_window(viewer_state *viewer, const display_window *window)
{
    const window_metrics metrics = window_measure(window);
    viewer->stale = viewer->stale || metrics.width != viewer->options.width ||
                    metrics.height != viewer->options.height ||
                    metrics.text_scale != viewer->canvas.scale;
    viewer->options.width = metrics.width;
    viewer->options.height = metrics.height;
    lessons_fit(viewer);
    viewer->canvas.scale = metrics.text_scale;
    viewer->pixels_per_point = metrics.pixels_per_point;
}

static void set_title(const viewer_state *viewer, const display_window *window)
{
    const scene_document *document = &viewer->document;
    const char *name =
        document->path[0] ? rsti_path_name(document->path) : gallery_name(document->gallery);
    char title[512];
    snprintf(title, sizeof title, "%.256s - Rastrum%s%s", name, viewer->saved[0] ? " - saved " : "",
             viewer->saved);
    rsti_text_sanitize(title);
    if (strcmp(title, SDL_GetWindowTitle(window->handle)) != 0)
        SDL_SetWindowTitle(window->handle, title);
}

/* A failure here, such as a window too large for memory, may pass with the next resize. */
static void show(viewer_state *viewer, display_window *window)
{
    rst_error error;
    if ((viewer->stale && viewer_draw(viewer, &error) != RST_OK) ||
        (viewer->canvas.framebuffer &&
         window_present(window, &viewer->canvas.image, &error) != RST_OK))
        (void)report_trouble("%s", error.message);
    set_title(viewer, window);
}

/* Sleeps until there is input, and takes what has piled up. Returns whether the window needs its
 * picture again. */
static bool take_events(viewer_state *viewer, const display_window *window, int wait_ms)
{
    bool exposed = false;
    SDL_Event event;
    for (int more = SDL_WaitEventTimeout(&event, wait_ms); more; more = SDL_PollEvent(&event)) {
        if (event.type == SDL_WINDOWEVENT) {
            follow_window(viewer, window);
            exposed = exposed || event.window.event == SDL_WINDOWEVENT_EXPOSED;
        } else if (!events_handle(viewer, &event)) {
            break;
        }
    }
    return exposed;
}

static void run(viewer_state *viewer, display_window *window)
{
    follow_window(viewer, window);
    viewer->hint = true;
    while (!viewer->quit) {
        if (SDL_GetWindowFlags(window->handle) & (SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN)) {
            (void)take_events(viewer, window, HIDDEN_WAIT_MS);
            continue;
        }
        const int wait_ms = viewer_advance(viewer);
        if (viewer->stale)
            show(viewer, window);
        if (take_events(viewer, window, wait_ms))
            show(viewer, window);
    }
}

typedef struct opening {
    scene_document *document;
    const char *path;
} opening;

static void open_document(void *argument)
{
    const opening *what = argument;
    document_open(what->document, what->path);
}

/* SDL turns an interrupt into an event, which nothing reads while a slow pipe or a large file
 * loads. The showcase is quick, and has files to clear away. */
static void open_interruptibly(scene_document *document, const char *path)
{
    if (path[0])
        program_call_interruptibly(open_document, &(opening){document, path});
    else
        document_open(document, path);
}

static int open_and_run(viewer_state *viewer, display_window *window, const char *path,
                        const rst_context_desc *threads, rst_environment **environment)
{
    rst_error error;
    if (window_connect(&error) != RST_OK ||
        rst_context_create(threads, &viewer->document.context, &error) != RST_OK ||
        load_environment(&viewer->document.loading, viewer->document.context, environment,
                         &error) != RST_OK)
        return report_trouble("%s", error.message);
    viewer->options.environment = *environment;
    open_interruptibly(&viewer->document, path);
    if (!viewer->document.scene)
        return EXIT_TROUBLE;

    const rst_scene_info *info = rst_scene_describe(viewer->document.scene);
    const bool sized = viewer->options.width > 0;
    if (window_open(window, sized ? viewer->options.width : info->width,
                    sized ? viewer->options.height : info->height, !sized, &error) != RST_OK)
        return report_trouble("%s", error.message);
    run(viewer, window);
    return EXIT_DONE;
}

int main(int argc, char **argv)
{
    program_start(&argc, &argv);
    viewer_state viewer = {0};
    rst_context_desc threads = {0};
    command_line line = {
        .name = "rastrum view",
        .synopsis = "[INPUT] [FLAG...]",
        .summary = "Shows a scene or a model in a window, or else the built-in gallery. H lists "
                   "the keys.",
        .examples = "  rastrum view\n"
                    "  rastrum view bunny.obj --turn\n"
                    "  rastrum view character.glb --time 1.5 --shadows\n",
        .groups = {{"Window", FLAGS, &viewer}},
        .max_operands = 1,
    };
    add_scene_flags(&line, &viewer.options, &viewer.document.loading, &threads);
    if (!flags_parse(&line, argc, argv))
        return line.exit_status;
    lessons_take_flags(&viewer);
    viewer.home = viewer.options.camera;
    viewer.paused = viewer.options.has_time && !viewer.turning;

    display_window window = {0};
    rst_environment *environment = NULL;
    const int exit_status = open_and_run(
        &viewer, &window, line.operand_count ? line.operands[0] : "", &threads, &environment);
    window_close(&window);
    viewer_release(&viewer);
    rst_environment_destroy(environment);
    rst_context_destroy(viewer.document.context);
    return exit_status;
}
