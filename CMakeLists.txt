cmake_minimum_required(VERSION 3.21)

file(STRINGS include/rastrum/base.h version_lines REGEX "^#define RST_VERSION_")
string(REGEX MATCHALL "[0-9]+" version_numbers "${version_lines}")
list(JOIN version_numbers . version)
project(rastrum
    VERSION ${version}
    DESCRIPTION "Software rasterizer with OpenGL's pixels and the same bits on every machine"
    LANGUAGES C)

include(cmake/Dependencies.cmake)
include(cmake/Options.cmake)
include(cmake/Targets.cmake)

file(GLOB lists CONFIGURE_DEPENDS src/*/CMakeLists.txt tests/*/CMakeLists.txt examples/CMakeLists.txt
    cmake/RastrumGoldenTest.cmake)
macro(add_if_present directory)
    if(EXISTS ${PROJECT_SOURCE_DIR}/${directory}/CMakeLists.txt)
        add_subdirectory(${directory})
    endif()
endmacro()

add_subdirectory(src/math)
add_if_present(src/platform)
add_if_present(src/pipeline)
add_if_present(src/shading)
add_if_present(src/builder)

if(RASTRUM_SCENE)
    add_subdirectory(src/scene)
    add_subdirectory(src/formats)
    add_if_present(src/cli)
    include(cmake/RastrumGoldenTest.cmake OPTIONAL)
endif()
if(RASTRUM_VIEWER)
    add_if_present(src/viewer)
endif()

if(RASTRUM_INSTALL)
    include(cmake/Install.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
    add_subdirectory(tests/same_bits)
endif()

if(RASTRUM_TESTS)
    enable_testing()
    include(cmake/Testing.cmake)
    add_if_present(tests/support)
    add_subdirectory(tests/unit)
    foreach(directory image core scene conformance golden cli viewer models fuzz bench faults compatibility docs)
        add_if_present(tests/${directory})
    endforeach()
    add_if_present(examples)
    add_subdirectory(docs/images)
endif()
