#include "viewer/viewer.h"

#include "lessons/layout.h"

enum { CLICK_SLACK = 3 }; /* how far a click may slip, in points */

static const double DRAG_DEGREES_PER_UNIT = 0.375;

static void trace_pixel(viewer_state *viewer, int x, int y)
{
    lessons_magnify(viewer, x, y);
    viewer_notify(viewer, "arrows move the pixel, Esc closes");
    const pixel_query query = {viewer->options.magnify_x, viewer->options.magnify_y};
    rst_error error;
    if (pixel_trace_print(stdout, viewer->document.renderer, viewer->document.scene,
                          &viewer->options, query, &error) != RST_OK)
        (void)report_trouble("%s", error.message);
    fflush(stdout);
}

static void click(viewer_state *viewer)
{
    const int x = (int)(viewer->press_x * viewer->pixels_per_point);
    const int y = (int)(viewer->press_y * viewer->pixels_per_point);
    if (viewer->options.stage != 0) {
        const rst_stage tab = rsti_stage_tab_at(&viewer->options, x, y);
        if (tab != RST_STAGE_NONE)
            lessons_go_to_stage(viewer, tab);
    } else if (viewer->options.replay == 0) {
        trace_pixel(viewer, x, y);
    }
}

static void drag(viewer_state *viewer, const SDL_MouseMotionEvent *motion)
{
    const int x = motion->x - viewer->press_x;
    const int y = motion->y - viewer->press_y;
    if (!viewer->dragged && abs(x) <= CLICK_SLACK && abs(y) <= CLICK_SLACK)
        return;
    viewer->dragged = true;
    viewer->options.magnify = false;
    viewer_stir(viewer);
    viewer->notice[0] = '\0';
    viewer->press_x = motion->x;
    viewer->press_y = motion->y;

    const double degrees = DRAG_DEGREES_PER_UNIT * viewer->pixels_per_point / viewer->canvas.scale;
    if (viewer->button != SDL_BUTTON_LEFT || (viewer->modifiers & KMOD_SHIFT))
        navigate_pan(viewer, x * viewer->pixels_per_point, y * viewer->pixels_per_point);
    else if ((viewer->options.outside || viewer->options.stage != 0) &&
             !(viewer->modifiers & KMOD_CTRL))
        navigate_orbit_outside(viewer, -x * degrees, y * degrees);
    else
        navigate_orbit(viewer, -x * degrees, y * degrees);
}

static void turn_wheel(viewer_state *viewer, double steps)
{
    viewer->options.magnify = false;
    viewer_stir(viewer);
    if (viewer->options.stage != 0 && !(viewer->modifiers & KMOD_CTRL))
        navigate_zoom_stage(viewer, steps);
    else
        navigate_zoom(viewer, steps);
}

static void press(viewer_state *viewer, const SDL_MouseButtonEvent *button)
{
    viewer->button = button->button;
    viewer->dragged = false;
    viewer->press_x = button->x;
    viewer->press_y = button->y;
}

bool events_handle(viewer_state *viewer, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        viewer->quit = true;
        return false;
    case SDL_KEYDOWN:
        viewer->modifiers = event->key.keysym.mod;
        keys_press(viewer, &event->key);
        return event->key.repeat && viewer->options.replay == 0;
    case SDL_KEYUP:
        viewer->modifiers = event->key.keysym.mod;
        break;
    case SDL_DROPFILE:
        viewer_open(viewer, event->drop.file);
        SDL_free(event->drop.file);
        return false;
    case SDL_MOUSEBUTTONDOWN:
        press(viewer, &event->button);
        break;
    case SDL_MOUSEMOTION:
        if (viewer->button)
            drag(viewer, &event->motion);
        break;
    case SDL_MOUSEBUTTONUP:
        if (viewer->button == SDL_BUTTON_LEFT && !viewer->dragged)
            click(viewer);
        viewer->button = 0;
        break;
    case SDL_MOUSEWHEEL:
        turn_wheel(viewer, event->wheel.preciseY);
        break;
    default:
        break;
    }
    return true;
}
