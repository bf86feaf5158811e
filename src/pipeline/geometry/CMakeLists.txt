rastrum_core_sources(assemble.c bin.c clip.c emit.c primitive.c stroke.c)
rastrum_kernel_sources(cull.c cull_strokes.c slice.c survivors.c vertex.c)
