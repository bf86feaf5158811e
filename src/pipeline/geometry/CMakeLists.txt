rastrum_core_sources(assemble.c bin.c clip.c emit.c primitive.c stroke.c survivors.c)
rastrum_kernel_sources(cull.c cull_strokes.c slice.c vertex.c)
