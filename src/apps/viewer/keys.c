#include "viewer/viewer.h"

#include "camera/choice.h"

#include <string.h>

static const double ARROW_DEGREES = 5;

static bool announce(viewer_state *viewer, const char *what, bool on)
{
    viewer_notify(viewer, "%s: %s", what, on ? "on" : "off");
    return on;
}

static void arrow(viewer_state *viewer, SDL_Keycode key)
{
    const rst_render_options *options = &viewer->options;
    const int right = (key == SDLK_RIGHT) - (key == SDLK_LEFT);
    const int down = (key == SDLK_DOWN) - (key == SDLK_UP);
    if (options->replay != 0) {
        lessons_step_replay(viewer, down, right);
    } else if (options->magnify) {
        lessons_magnify(viewer, options->magnify_x + right, options->magnify_y + down);
    } else {
        navigate_orbit(viewer, ARROW_DEGREES * -right, ARROW_DEGREES * down);
    }
}

static void zoom(viewer_state *viewer, SDL_Keycode key)
{
    const int step = key == SDLK_MINUS || key == SDLK_KP_MINUS ? -1 : 1;
    if (viewer->options.replay != 0)
        lessons_change_speed(viewer, step);
    else
        navigate_zoom(viewer, step);
}

static void step_stage(viewer_state *viewer, SDL_Keycode key)
{
    lessons_step_stage(viewer, key == SDLK_k ? 1 : -1);
}

static void switch_replay(viewer_state *viewer, SDL_Keycode key)
{
    (void)key;
    if (viewer->options.replay != 0)
        (void)lessons_close(viewer);
    else
        lessons_start_replay(viewer);
}

static void browse(viewer_state *viewer, SDL_Keycode key)
{
    viewer_browse(viewer, key == SDLK_b || key == SDLK_PAGEDOWN ? 1 : -1);
}

/* For the views that a stage or a replay would hide. */
static void return_to_picture(viewer_state *viewer)
{
    if (!viewer->options.magnify)
        (void)lessons_close(viewer);
}

/* In the stages the digits are those on the tabs, and only with Ctrl do they move the camera. */
static void digit(viewer_state *viewer, SDL_Keycode key)
{
    if (viewer->options.stage != 0 && !(viewer->modifiers & KMOD_CTRL))
        lessons_go_to_stage(viewer, RST_STAGE_OBJECT + key - SDLK_1);
    else
        navigate_view(viewer, key - SDLK_1);
}

static void clear_overrides(viewer_state *viewer, SDL_Keycode key)
{
    (void)key;
    overrides_clear(viewer);
    viewer_notify(viewer, "drawn as the file says");
}

static void reset(viewer_state *viewer, SDL_Keycode key)
{
    (void)key;
    navigate_reset(viewer);
}

static void switch_projection(viewer_state *viewer, SDL_Keycode key)
{
    (void)key;
    if (!rsti_options_choose_projection(viewer->document.scene)) {
        viewer_notify(viewer, "each object here has a projection of its own, which it keeps");
        return;
    }
    const bool parallel = !viewer->frame.camera.parallel;
    overrides_set_parallel(viewer, parallel);
    viewer_notify(viewer, "projection: %s", parallel ? "ortho" : "perspective");
}

/* G goes through the shadings up to pbr. Normals, which come after it, have a key of their own. */
static bool ends_cycle(rst_shading shading)
{
    return shading == RST_SHADING_PBR || shading == RST_SHADING_NORMALS;
}

static void choose_shading(viewer_state *viewer, SDL_Keycode key)
{
    rst_render_options *options = &viewer->options;
    if (key == SDLK_n) {
        options->has_shading = !options->has_shading || options->shading != RST_SHADING_NORMALS;
        options->shading = RST_SHADING_NORMALS;
    } else if (options->has_shading && ends_cycle(options->shading)) {
        options->has_shading = false;
    } else {
        options->shading =
            options->has_shading ? (rst_shading)(options->shading + 1) : RST_SHADING_PHONG;
        options->has_shading = true;
    }
    viewer_notify(viewer, "shading: %s",
                  options->has_shading ? rsti_shading_words[options->shading] : "the file's");
}

static void next_cull(viewer_state *viewer, SDL_Keycode key)
{
    static const char *const names[] = {"none", "back faces", "front faces"};
    (void)key;
    rst_render_options *options = &viewer->options;
    const bool was_last = options->has_cull && options->cull == RST_CULL_NONE;
    options->cull = options->has_cull ? (rst_cull)((options->cull + 1) % 3) : RST_CULL_BACK;
    options->has_cull = !was_last;
    viewer_notify(viewer, "culling: %s", options->has_cull ? names[options->cull] : "the file's");
}

static void switch_lines(viewer_state *viewer, SDL_Keycode key)
{
    rst_render_options *options = &viewer->options;
    options->wireframe = key == SDLK_w && announce(viewer, "wireframe", !options->wireframe);
    options->edges = key == SDLK_e && announce(viewer, "edges", !options->edges);
}

static void next_outline(viewer_state *viewer, SDL_Keycode key)
{
    static const struct {
        rst_switch outline, drawing, hidden_lines;
        const char *name;
    } looks[] = {
        {RST_SWITCH_DEFAULT, RST_SWITCH_DEFAULT, RST_SWITCH_DEFAULT, "the file's"},
        {RST_SWITCH_ON, RST_SWITCH_OFF, RST_SWITCH_OFF, "over the shading"},
        {RST_SWITCH_DEFAULT, RST_SWITCH_ON, RST_SWITCH_OFF, "a drawing"},
        {RST_SWITCH_DEFAULT, RST_SWITCH_ON, RST_SWITCH_ON, "with hidden lines"},
    };
    (void)key;
    rst_render_options *options = &viewer->options;
    const int next = options->hidden_lines == RST_SWITCH_ON ? 0
                     : options->drawing == RST_SWITCH_ON    ? 3
                     : options->outline == RST_SWITCH_ON    ? 2
                                                            : 1;
    options->outline = looks[next].outline;
    options->drawing = looks[next].drawing;
    options->hidden_lines = looks[next].hidden_lines;
    viewer_notify(viewer, "outlines: %s", looks[next].name);
}

static void switch_shadows(viewer_state *viewer, SDL_Keycode key)
{
    (void)key;
    const rst_switch before = viewer->options.shadows;
    const bool were_on = before == RST_SWITCH_DEFAULT
                             ? rst_scene_describe(viewer->document.scene)->shadows
                             : before == RST_SWITCH_ON;
    overrides_set_shadows(viewer, announce(viewer, "shadows", !were_on));
}

static void switch_samples(viewer_state *viewer, SDL_Keycode key)
{
    (void)key;
    overrides_set_samples(viewer,
                          announce(viewer, "multisampling", viewer_samples(viewer) == 1) ? 4 : 1);
}

static void switch_show(viewer_state *viewer, SDL_Keycode key)
{
    return_to_picture(viewer);
    const rst_show show = key == SDLK_z ? RST_SHOW_DEPTH : RST_SHOW_OVERDRAW;
    const char *name = key == SDLK_z ? "depth buffer" : "overdraw";
    viewer->options.show =
        announce(viewer, name, viewer->options.show != show) ? show : RST_SHOW_COLOR;
}

static void switch_outside(viewer_state *viewer, SDL_Keycode key)
{
    (void)key;
    rst_render_options *options = &viewer->options;
    const rst_scene *scene = viewer->document.scene;
    return_to_picture(viewer);
    options->outside = !options->outside;
    if (options->outside && scene->camera_count > 1) {
        options->stage_object = options->magnify ? viewer->frame.magnified_id : 0;
        options->magnify = false;
        viewer_notify(viewer, "one of several frustums; for another, click its object before F");
    } else {
        viewer_notify(viewer, "frustum from outside: %s",
                      options->outside ? "on; Ctrl+drag moves the camera" : "off");
    }
}

static void switch_motion(viewer_state *viewer, SDL_Keycode key)
{
    if (key == SDLK_t) {
        viewer->turning =
            navigate_can_move(viewer) && announce(viewer, "turning", !viewer->turning);
        viewer->paused = viewer->paused && !viewer->turning;
    } else if (viewer->options.replay != 0) {
        viewer->lesson.replay_paused = announce(viewer, "pause", !viewer->lesson.replay_paused);
    } else {
        viewer->paused = announce(viewer, "pause", !viewer->paused);
    }
}

static void switch_overlay(viewer_state *viewer, SDL_Keycode key)
{
    if (key == SDLK_i)
        viewer->statistics = !viewer->statistics;
    else
        viewer->help_page =
            viewer->help_page < SDL_max(viewer->help_pages, 1) ? viewer->help_page + 1 : 0;
}

static void save(viewer_state *viewer, SDL_Keycode key)
{
    (void)key;
    rst_error error;
    if (snapshot_save(viewer, stdout, &error) != RST_OK) {
        (void)report_trouble("%s", error.message);
        viewer_notify(viewer, "%s", error.message);
    } else if (viewer->document.error.status != RST_OK &&
               strcmp(viewer->document.path, viewer->document.wanted) == 0) {
        report_warning("the picture is of the last scene that loaded, not of the file as it is now",
                       NULL);
    }
}

static void leave(viewer_state *viewer, SDL_Keycode key)
{
    viewer->quit = key != SDLK_ESCAPE || (viewer->help_page == 0 && !lessons_close(viewer));
    viewer->help_page = 0;
}

const key_binding *keys_bindings(void)
{
    static const key_binding bindings[] = {
        {"Drag, arrows", "orbit", arrow, {SDLK_LEFT, SDLK_RIGHT, SDLK_UP, SDLK_DOWN}, true},
        {"Right drag", "pan (or Shift+drag)", NULL, {0}, false},
        {"Wheel, + -", "zoom", zoom, {'+', '=', '-', SDLK_KP_PLUS, SDLK_KP_MINUS}, true},
        {"Click", "trace and magnify", NULL, {0}, false},
        {"K, J", "next, previous stage", step_stage, {'k', 'j'}, false},
        {"Y", "replay the frame", switch_replay, {'y'}, false},
        {"B, V", "next, previous scene", browse, {'b', 'v', SDLK_PAGEDOWN, SDLK_PAGEUP}, false},
        {"1 to 7", "views, or stages", digit, {'1', '2', '3', '4', '5', '6', '7'}, false},
        {"R", "reset the camera", reset, {'r', SDLK_HOME}, false},
        {"P", "perspective or ortho", switch_projection, {'p'}, false},
        {"G", "next shading", choose_shading, {'g'}, false},
        {"W, E", "wireframe, edges", switch_lines, {'w', 'e'}, false},
        {"D", "outlines, drawing", next_outline, {'d'}, false},
        {"C", "next culling", next_cull, {'c'}, false},
        {"L", "shadows", switch_shadows, {'l'}, false},
        {"M", "multisampling", switch_samples, {'m'}, false},
        {"Z, O", "Z-buffer, overdraw", switch_show, {'z', 'o'}, false},
        {"N", "normals", choose_shading, {'n'}, false},
        {"F", "frustum from outside", switch_outside, {'f'}, false},
        {"0", "clear the overrides", clear_overrides, {'0', SDLK_BACKSPACE}, false},
        {"Space, T", "pause, turn", switch_motion, {' ', 't'}, false},
        {"S", "save PNG and command", save, {'s'}, false},
        {"H, I", "help, statistics", switch_overlay, {'h', '?', SDLK_F1, 'i'}, false},
        {"Esc, Q", "close, quit", leave, {'q', SDLK_ESCAPE}, false},
        {0},
    };
    return bindings;
}

/* Layouts with other alphabets, or with symbols on the digits' row, go by the key's place. */
static SDL_Keycode key_of(const SDL_Keysym *symbol)
{
    const int place = (int)symbol->scancode;
    if (place >= SDL_SCANCODE_1 && place <= SDL_SCANCODE_7)
        return SDLK_1 + place - SDL_SCANCODE_1;
    if (place == SDL_SCANCODE_0)
        return SDLK_0;
    if (place >= SDL_SCANCODE_A && place <= SDL_SCANCODE_Z && symbol->sym > SDLK_DELETE &&
        !(symbol->sym & SDLK_SCANCODE_MASK))
        return SDLK_a + place - SDL_SCANCODE_A;
    return symbol->sym == SDLK_SLASH && (symbol->mod & KMOD_SHIFT) ? SDLK_QUESTION : symbol->sym;
}

void keys_press(viewer_state *viewer, const SDL_KeyboardEvent *event)
{
    const SDL_Keycode key = key_of(&event->keysym);
    if (event->keysym.mod & (KMOD_LALT | KMOD_GUI))
        return;
    for (const key_binding *binding = keys_bindings(); binding->label; binding++) {
        for (const SDL_Keycode *bound = binding->keys; *bound; bound++) {
            if (*bound == key && (binding->repeats || !event->repeat)) {
                viewer->notice[0] = '\0';
                viewer->hint = false;
                viewer->stale = true;
                if (event->repeat)
                    viewer_stir(viewer);
                binding->act(viewer, key);
            }
        }
    }
}
