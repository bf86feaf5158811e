rastrum_kernel_sources(micro_triangles.c scanline.c setup.c)
