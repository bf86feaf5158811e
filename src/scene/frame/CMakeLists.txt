rastrum_scene_sources(canvas.c casters.c colors.c data.c draws.c glass.c ground.c lighting.c
    occlusion.c options.c order.c outside.c postprocess.c renderer.c setup.c shadows.c trace_point.c)
