# For scripts/cross: the parts that Rastrum uses of its libraries, as static libraries. SOURCES holds
# Debian's unpacked source packages. Their own builds would also make encoders, tools and tests, and
# take several times as long.
cmake_minimum_required(VERSION 3.21...3.25)
project(rastrum_dependencies C CXX)

set(CMAKE_CXX_STANDARD 17)
# Draco turns whole numbers into floats, and must round as it does everywhere else.
add_compile_options(-O2 -ffp-contract=off -w)
add_compile_definitions(NDEBUG)

# add_dependency(<library> <folder under SOURCES> <pattern of its files>...)
function(add_dependency name folder)
    list(TRANSFORM ARGN PREPEND ${SOURCES}/${folder}/)
    file(GLOB files ${ARGN})
    add_library(${name} STATIC ${files})
    target_include_directories(${name} PRIVATE ${SOURCES}/${folder} ${PROJECT_BINARY_DIR}/${name})
    install(TARGETS ${name})
endfunction()

install(DIRECTORY /usr/include/stb TYPE INCLUDE)

add_dependency(deflate libdeflate lib/*.c lib/x86/*.c)
install(FILES ${SOURCES}/libdeflate/libdeflate.h TYPE INCLUDE)

add_dependency(expat expat/expat/lib xmlparse.c xmlrole.c xmltok.c)
file(CONFIGURE OUTPUT expat/expat_config.h CONTENT [[
#define BYTEORDER 1234
#define XML_CONTEXT_BYTES 1024
#define XML_DTD 1
#define XML_GE 1
#define XML_NS 1
#define XML_STATIC 1
#ifndef _WIN32
#define XML_POOR_ENTROPY 1
#endif
]])
install(FILES ${SOURCES}/expat/expat/lib/expat.h ${SOURCES}/expat/expat/lib/expat_external.h
    TYPE INCLUDE)

set(webp_dsp alpha_processing cpu dec dec_clip_tables filters lossless rescaler upsampling yuv)
list(TRANSFORM webp_dsp REPLACE "(.+)" "src/dsp/\\1.c")
add_dependency(webp libwebp src/dec/*.c src/utils/*.c ${webp_dsp})
# With a configuration of its own, and this one is empty, it leaves out its vector code.
file(CONFIGURE OUTPUT webp/src/webp/config.h CONTENT "")
target_compile_definitions(webp PRIVATE HAVE_CONFIG_H)
install(FILES ${SOURCES}/libwebp/src/webp/decode.h ${SOURCES}/libwebp/src/webp/types.h
    DESTINATION include/webp)

add_dependency(meshoptimizer meshoptimizer/src indexcodec.cpp vertexcodec.cpp)
install(FILES ${SOURCES}/meshoptimizer/src/meshoptimizer.h TYPE INCLUDE)

set(draco_files attributes/* compression/decode compression/*/*_decoder compression/*/*_decoder_impl
    compression/*/*_decoders_controller compression/entropy/symbol_decoding
    compression/point_cloud/algorithms/*_decoder core/* mesh/corner_table mesh/mesh
    mesh/mesh_attribute_corner_table mesh/mesh_misc_functions metadata/geometry_metadata
    metadata/metadata metadata/metadata_decoder point_cloud/point_cloud)
list(TRANSFORM draco_files REPLACE "(.+)" "draco/\\1.cc")
add_dependency(draco draco/src ${draco_files})
get_target_property(draco_files draco SOURCES)
list(FILTER draco_files EXCLUDE REGEX "(_test|_test_utils|cycle_timer)[.]cc$")
# Most of its compile time goes on its headers, so they are read only twice.
set_target_properties(draco PROPERTIES SOURCES "${draco_files}" UNITY_BUILD ON
    UNITY_BUILD_BATCH_SIZE 26)
target_compile_options(draco PRIVATE -O1)
file(CONFIGURE OUTPUT draco/draco/draco_features.h CONTENT [[
#define DRACO_BACKWARDS_COMPATIBILITY_SUPPORTED
#define DRACO_MESH_COMPRESSION_SUPPORTED
#define DRACO_NORMAL_ENCODING_SUPPORTED
#define DRACO_POINT_CLOUD_COMPRESSION_SUPPORTED
#define DRACO_PREDICTIVE_EDGEBREAKER_SUPPORTED
#define DRACO_STANDARD_EDGEBREAKER_SUPPORTED
]])
install(DIRECTORY ${SOURCES}/draco/src/draco ${PROJECT_BINARY_DIR}/draco/draco TYPE INCLUDE
    FILES_MATCHING PATTERN *.h)

if(WIN32)
    add_dependency(cmocka cmocka src/cmocka.c)
    target_include_directories(cmocka PRIVATE ${SOURCES}/cmocka/include)
    target_compile_definitions(cmocka PRIVATE _GNU_SOURCE HAVE_INTTYPES_H HAVE_SIGNAL_H
        HAVE_GCC_THREAD_LOCAL_STORAGE)
    install(FILES ${SOURCES}/cmocka/include/cmocka.h TYPE INCLUDE)

    include(sdl.cmake)
endif()
