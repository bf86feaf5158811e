# OpenGL, on the core's public API. Each door is a library of its own, which holds all of it.

include_directories(. ${CMAKE_CURRENT_BINARY_DIR} ${RASTRUM_CORE_HELPERS})
include_directories(SYSTEM ${RASTRUM_GL_INCLUDE_DIR})

if(WIN32)
    # Or else GL/gl.h declares that its functions come from another DLL.
    add_compile_definitions(_GDI32_)
endif()

# The compiler needs nothing of the rest, so its fuzzers are quick to build.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS glsl/*.c)
file(GLOB kernels CONFIGURE_DEPENDS glsl/*/kernels/*.c)
list(REMOVE_ITEM sources ${kernels})
add_library(rastrum_glsl_static STATIC ${sources})
target_link_libraries(rastrum_glsl_static PUBLIC m)
rastrum_add_kernels(rastrum_glsl ${kernels})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS gl/*.c)
file(GLOB kernels CONFIGURE_DEPENDS gl/*/kernels/*.c)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/gl/commands.h ${CMAKE_CURRENT_BINARY_DIR}/gl/entry_points.c)
add_custom_command(OUTPUT ${generated}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/gl
            -DHEADERS=${RASTRUM_GL_INCLUDE_DIR}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/gl/entry_points.cmake
    DEPENDS gl/entry_points.cmake gl/entry_points.txt
    VERBATIM)
add_custom_target(rastrum_gl_entry_points DEPENDS ${generated})

add_library(rastrum_gl_static STATIC)
target_link_libraries(rastrum_gl_static PUBLIC rastrum_glsl_static rastrum::rastrum Threads::Threads)
add_dependencies(rastrum_gl_static rastrum_gl_entry_points)
list(REMOVE_ITEM sources ${kernels})
rastrum_add_kernels(rastrum_gl ${kernels})
foreach(isa IN LISTS RASTRUM_ISAS)
    add_dependencies(rastrum_gl_kernels_${isa} rastrum_gl_entry_points)
endforeach()
target_sources(rastrum_gl_static PRIVATE ${sources} ${generated})

add_custom_target(rastrum_gl)
set(folder_of_doors ${PROJECT_BINARY_DIR}/opengl)

# What every door has.
if(WIN32)
    set(host windows)
else()
    set(host posix)
endif()
add_library(rastrum_gl_doors OBJECT doors/requests.c doors/system/host_${host}.c)
add_dependencies(rastrum_gl_doors rastrum_gl_entry_points)

# add_door(<folder> <file name> <version>) makes rastrum_<folder>, which exports what the folder's
# exports.map lists.
function(add_door folder file_name version)
    set(door rastrum_${folder})
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
    add_library(${door} SHARED ${sources})
    add_dependencies(rastrum_gl ${door})
    target_link_libraries(${door} PRIVATE rastrum_gl_doors rastrum_gl_static)
    set(exports ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/exports.map)
    target_link_options(${door} PRIVATE LINKER:--version-script=${exports})
    set_target_properties(${door} PROPERTIES OUTPUT_NAME ${file_name} SOVERSION ${version}
        EXPORT_NAME ${folder} LINK_DEPENDS ${exports}
        LIBRARY_OUTPUT_DIRECTORY ${folder_of_doors} RUNTIME_OUTPUT_DIRECTORY ${folder_of_doors})
    if(NOT WIN32)
        # Its own calls stay inside it, though libGL has functions of the same names. And it is
        # never unloaded, since a context that nobody destroyed still has threads.
        target_link_options(${door} PRIVATE LINKER:-Bsymbolic,-z,nodelete)
    endif()
endfunction()

add_door(osmesa OSMesa 8)
add_library(rastrum::osmesa ALIAS rastrum_osmesa)
target_include_directories(rastrum_osmesa PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/osmesa/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/rastrum/opengl>)
if(WIN32)
    set_target_properties(rastrum_osmesa PROPERTIES OUTPUT_NAME osmesa PREFIX "")
else()
    # The name that old programs ask for.
    add_custom_command(TARGET rastrum_osmesa POST_BUILD
        COMMAND ${CMAKE_COMMAND} -E create_symlink libOSMesa.so.8 ${folder_of_doors}/libOSMesa.so.6)
endif()

if(RASTRUM_EGL OR RASTRUM_GLX)
    include_directories(SYSTEM ${RASTRUM_GLVND_INCLUDE_DIR} ${RASTRUM_X11_INCLUDE_DIR})
    add_library(rastrum_gl_windows OBJECT
        doors/config.c doors/objects.c x11/pixels.c x11/system/library.c x11/system/target.c)
    target_link_libraries(rastrum_gl_windows PUBLIC ${CMAKE_DL_LIBS})
endif()
if(RASTRUM_EGL)
    add_door(egl EGL_rastrum 0)
    target_link_libraries(rastrum_egl PRIVATE rastrum_gl_windows)
    configure_file(egl/egl_vendor.json ${folder_of_doors}/egl_vendor.json COPYONLY)
endif()
if(RASTRUM_GLX)
    add_door(glx GLX_rastrum 0)
    target_link_libraries(rastrum_glx PRIVATE rastrum_gl_windows rastrum::X11)
endif()
