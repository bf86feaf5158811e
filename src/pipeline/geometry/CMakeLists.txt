rastrum_core_sources(assemble.c bin.c clip.c emit.c primitive.c stroke.c)
rastrum_kernel_sources(cull.c slice.c vertex.c)
