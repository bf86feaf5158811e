rastrum_core_sources(batch.c bins.c context.c depth_texture.c draw.c draw_check.c framebuffer.c
    pass.c plan.c round.c state.c)
rastrum_kernel_sources(kernels.c tile.c)

add_subdirectory(geometry)
add_subdirectory(raster)
add_subdirectory(fragment)

# Kernels pass structs of vectors by value. GCC would copy the larger ones through memory, in
# pieces of 8 and 16 bytes, instead of keeping their members in registers. It would also pack
# neighbouring scalars into vectors, which stalls the loads that follow.
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
    foreach(isa IN LISTS RASTRUM_ISAS)
        target_compile_options(rastrum_core_kernels_${isa} PRIVATE
            --param=sra-max-scalarization-size-Ospeed=2048 -fno-tree-slp-vectorize)
    endforeach()
endif()
