# OpenGL, on the core's public API. Each door is a library of its own, which holds all of it.

include_directories(. ${CMAKE_CURRENT_BINARY_DIR} ${RASTRUM_CORE_HELPERS})
include_directories(SYSTEM ${RASTRUM_GL_INCLUDE_DIR})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS gl/*.c)
file(GLOB kernels CONFIGURE_DEPENDS gl/fixed/kernels/*.c)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/gl/commands.h ${CMAKE_CURRENT_BINARY_DIR}/gl/entry_points.c)
add_custom_command(OUTPUT ${generated}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/gl
            -P ${CMAKE_CURRENT_SOURCE_DIR}/gl/entry_points.cmake
    DEPENDS gl/entry_points.cmake gl/entry_points.txt
    VERBATIM)
add_custom_target(rastrum_gl_entry_points DEPENDS ${generated})

add_library(rastrum_gl_static STATIC)
target_link_libraries(rastrum_gl_static PUBLIC rastrum::rastrum Threads::Threads)
add_dependencies(rastrum_gl_static rastrum_gl_entry_points)
if(kernels)
    list(REMOVE_ITEM sources ${kernels})
    rastrum_add_kernels(rastrum_gl ${kernels})
    foreach(isa IN LISTS RASTRUM_ISAS)
        add_dependencies(rastrum_gl_kernels_${isa} rastrum_gl_entry_points)
    endforeach()
endif()
target_sources(rastrum_gl_static PRIVATE ${sources} ${generated})

add_custom_target(rastrum_gl)

# add_door(<folder> <file name> <version>) makes rastrum_<folder>, which exports what the folder's
# exports.map lists. Its own calls stay inside it, though libGL has functions of the same names.
function(add_door folder file_name version)
    set(door rastrum_${folder})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c)
    add_library(${door} SHARED ${sources} doors/version.c)
    add_dependencies(rastrum_gl ${door})
    target_link_libraries(${door} PRIVATE rastrum_gl_static)
    set(exports ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/exports.map)
    target_link_options(${door} PRIVATE LINKER:--version-script=${exports},-Bsymbolic,-z,nodelete)
    set_target_properties(${door} PROPERTIES OUTPUT_NAME ${file_name} SOVERSION ${version}
        EXPORT_NAME ${folder} LINK_DEPENDS ${exports}
        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/opengl)
endfunction()

add_door(osmesa OSMesa 8)
add_library(rastrum::osmesa ALIAS rastrum_osmesa)
target_link_options(rastrum_osmesa PRIVATE LINKER:-u,glBegin)
