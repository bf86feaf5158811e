/* The whole of the core library, rastrum::rastrum. */
#ifndef RASTRUM_RASTRUM_H
#define RASTRUM_RASTRUM_H

#include <rastrum/base.h>
#include <rastrum/buffer.h>
#include <rastrum/builder.h>
#include <rastrum/camera.h>
#include <rastrum/context.h>
#include <rastrum/framebuffer.h>
#include <rastrum/lanes.h>
#include <rastrum/math.h>
#include <rastrum/shader.h>
#include <rastrum/state.h>
#include <rastrum/surface.h>
#include <rastrum/texture.h>
#include <rastrum/trace.h>

#endif
