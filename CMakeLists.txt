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

add_subdirectory(src/math)
add_subdirectory(src/platform)
add_subdirectory(src/pipeline)
add_subdirectory(src/shading)
add_subdirectory(src/builder)
if(RASTRUM_SCENE)
    add_subdirectory(src/scene)
    add_subdirectory(src/formats)
    add_subdirectory(src/cli)
    include(cmake/RastrumGoldenTest.cmake)
endif()
if(RASTRUM_VIEWER)
    add_subdirectory(src/viewer)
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
    foreach(suite unit core scene models conformance golden cli viewer fuzz bench faults
                  compatibility docs)
        add_subdirectory(tests/${suite})
    endforeach()
    add_subdirectory(examples)
    add_subdirectory(docs/images)
endif()
