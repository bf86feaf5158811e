rastrum_kernel_sources(lines.c micro_triangles.c points.c rasterize.c scanline.c setup.c)
