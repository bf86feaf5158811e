# rastrum::rastrum: the rasterizer, on libc and threads alone.

include_directories(.)
rastrum_add_library(rastrum_core rastrum rastrum)

# add_sources(<folder> [ONCE <name>...] [KERNELS <name>...])
function(add_sources folder)
    cmake_parse_arguments(PARSE_ARGV 1 names "" "" "ONCE;KERNELS")
    list(TRANSFORM names_ONCE REPLACE "(.+)" "${folder}/\\1.c")
    list(TRANSFORM names_KERNELS REPLACE "(.+)" "${folder}/\\1.c")
    target_sources(rastrum_core_objects PRIVATE ${names_ONCE})
    rastrum_add_kernels(rastrum_core ${names_KERNELS})
endfunction()

add_sources(platform ONCE cpu pool)
add_sources(math ONCE elementary homography inverse matrix projection quaternion vector view)
add_sources(texture
    ONCE borders pictures sketch texture
    KERNELS bleed filter_bytes filter_floats filter_general footprints mipmap nearest sample
        sketch_lookups)
add_sources(pipeline
    ONCE bins buffer buffer_rects context depth_texture dispatch draw draw_check framebuffer pass plan
        round state
    KERNELS kernels tile)
add_sources(pipeline/geometry
    ONCE assemble bin clip emit primitive
    KERNELS cull cull_strokes slice survivors vertex)
add_sources(pipeline/raster KERNELS lines micro_triangles points rasterize scanline setup sketches)
add_sources(pipeline/fragment
    ONCE trace
    KERNELS composite cut_out deferred interpolate late_tests layers merge merge_floats resolve
        shade weights)
add_sources(shading
    ONCE flat skybox surface surface_check varyings
    KERNELS base_color cut_out data fragment_shader lights maps occlusion phong shadow shadow_filter
        vertex_shader)
add_sources(shading/pbr
    ONCE albedo
    KERNELS anisotropy clearcoat environment iridescence pbr sheen specular transmission)
add_sources(builder ONCE builder)

# Kernels pass structs of vectors by value. GCC would copy the larger ones through memory, in
# pieces of 8 and 16 bytes, instead of keeping their members in registers. It would also pack
# neighbouring scalars into vectors, which stalls the loads that follow.
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
    foreach(isa IN LISTS RASTRUM_ISAS)
        target_compile_options(rastrum_core_kernels_${isa} PRIVATE
            --param=sra-max-scalarization-size-Ospeed=2048 -fno-tree-slp-vectorize)
    endforeach()
endif()

# The other wings draw through the public API, and may borrow only these inline helpers. They get a
# folder that leads to each, in place of this one, so that including the pipeline does not compile.
file(GLOB helpers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
    platform/*.h simd/*.h math/*.h texture/cube.h texture/rgb9e5.h texture/srgb.h)
foreach(header IN LISTS helpers)
    get_filename_component(folder ${RASTRUM_CORE_HELPERS}/${header} DIRECTORY)
    file(MAKE_DIRECTORY ${folder})
    file(REAL_PATH ${folder} folder)
    file(RELATIVE_PATH path ${folder} ${CMAKE_CURRENT_SOURCE_DIR}/${header})
    file(CONFIGURE OUTPUT ${RASTRUM_CORE_HELPERS}/${header} CONTENT "#include \"${path}\"\n")
endforeach()
