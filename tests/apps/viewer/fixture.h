/* A viewer without a window, as the state of a test. */
#ifndef RASTRUM_TESTS_VIEWER_FIXTURE_H
#define RASTRUM_TESTS_VIEWER_FIXTURE_H

#include "testing.h"

#include "viewer/viewer.h"

/* It shows nothing yet. There is one at a time. */
static inline viewer_state *start_viewer(int width, int height)
{
    static viewer_state viewer;
    viewer = (viewer_state){
        .options = {.width = width, .height = height}, .canvas.scale = 1, .pixels_per_point = 1};
    assert_int_equal(rst_context_create(NULL, &viewer.document.context, NULL), RST_OK);
    return &viewer;
}

static inline int close_viewer(void **state)
{
    viewer_state *viewer = *state;
    viewer_release(viewer);
    rst_context_destroy(viewer->document.context);
    return 0;
}

#endif
