rastrum_core_sources(batch.c bins.c context.c depth_texture.c draw.c draw_check.c framebuffer.c
    pass.c plan.c round.c state.c)
rastrum_kernel_sources(kernels.c tile.c)

add_subdirectory(geometry)
add_subdirectory(raster)
add_subdirectory(fragment)
