/* The colours of --show, which the window's legends repeat. */
#ifndef RASTRUM_FRAME_SCALES_H
#define RASTRUM_FRAME_SCALES_H

#include <rastrum/base.h>

/* Of the farthest surface. The nearest is white. */
#define DEPTH_DARKEST_GREY 0.15

/* What each primitive adds to a pixel. Red fills up first: from dark red through yellow to white.
 */
#define OVERDRAW_STEP ((rst_color){64.0F / 255, 24.0F / 255, 10.0F / 255, 1})

#endif
