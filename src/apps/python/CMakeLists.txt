# The Python package, laid out in <build>/python. setup.py builds this folder as a project of its
# own, and the tests build it as part of Rastrum's.
cmake_minimum_required(VERSION 3.21...3.25)

set(root ${CMAKE_CURRENT_SOURCE_DIR}/../../..)
if(NOT TARGET rastrum::rastrum)
    project(rastrum_python LANGUAGES C)
    set(RASTRUM_OPENGL ON CACHE BOOL "Build the OpenGL driver")
    add_subdirectory(${root} rastrum EXCLUDE_FROM_ALL)
    if(NOT TARGET rastrum::scene)
        message(FATAL_ERROR "The Python package needs libdeflate and stb, with their headers "
                            "(Debian: apt-get install libdeflate-dev libstb-dev)")
    endif()
endif()

set(package ${CMAKE_BINARY_DIR}/python/rastrum)
add_library(rastrum_python MODULE
    native/describe.c native/load.c native/make.c native/objects.c native/pictures.c native/render.c
    native/settings.c)
target_link_libraries(rastrum_python PRIVATE rastrum_common)
set_target_properties(rastrum_python PROPERTIES
    OUTPUT_NAME libnative PREFIX "" SUFFIX .so C_VISIBILITY_PRESET hidden
    LIBRARY_OUTPUT_DIRECTORY $<1:${package}>)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    # Another copy of Rastrum in the process must not stand in for this one.
    target_link_options(rastrum_python PRIVATE LINKER:-Bsymbolic)
endif()

if(TARGET rastrum::osmesa AND CMAKE_SYSTEM_NAME STREQUAL Linux)
    add_library(rastrum_python_osmesa SHARED native/osmesa_alias.c)
    target_link_libraries(rastrum_python_osmesa PRIVATE rastrum::osmesa)
    target_link_options(rastrum_python_osmesa PRIVATE LINKER:--no-as-needed)
    set_target_properties(rastrum_python_osmesa PROPERTIES
        OUTPUT_NAME OSMesa LIBRARY_OUTPUT_DIRECTORY $<1:${package}/opengl>
        BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH $ORIGIN)
    add_custom_command(OUTPUT ${package}/opengl/libOSMesa.so.8 DEPENDS rastrum::osmesa VERBATIM
        COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:rastrum::osmesa> ${package}/opengl/libOSMesa.so.8)
    target_sources(rastrum_python_osmesa PRIVATE ${package}/opengl/libOSMesa.so.8)
    add_dependencies(rastrum_python rastrum_python_osmesa)
endif()

if(RASTRUM_TESTS)
    # Copies, since Windows makes symbolic links only for privileged users.
    file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/rastrum rastrum/*.py)
    file(MAKE_DIRECTORY ${package})
    set(copies)
    foreach(module IN LISTS modules)
        set(source ${CMAKE_CURRENT_SOURCE_DIR}/rastrum/${module})
        if(IS_SYMLINK ${package}/${module}) # in the build folder of an older version
            file(REMOVE ${package}/${module})
        endif()
        add_custom_command(OUTPUT ${package}/${module} DEPENDS ${source} VERBATIM
            COMMAND ${CMAKE_COMMAND} -E copy ${source} ${package}/${module})
        list(APPEND copies ${package}/${module})
    endforeach()
    add_custom_target(rastrum_python_modules DEPENDS ${copies})
    add_dependencies(rastrum_python rastrum_python_modules)
    rastrum_add_test(python ${root}/tests/apps/python/run.sh $<TARGET_FILE:rastrum::cli>)
    set_tests_properties(python PROPERTIES LABELS nosanitize)
endif()
