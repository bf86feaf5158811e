cmake_minimum_required(VERSION 3.21...3.25)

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

add_subdirectory(src/core)
if(RASTRUM_OPENGL)
    add_subdirectory(src/opengl)
endif()
if(RASTRUM_SCENE)
    add_subdirectory(src/scene)
    add_subdirectory(src/apps)
    include(cmake/RastrumGoldenTest.cmake)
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
    if(RASTRUM_EVERY_TEST)
        add_subdirectory(tests)
        add_subdirectory(examples)
        add_subdirectory(docs/images)
    else()
        add_subdirectory(tests EXCLUDE_FROM_ALL)
    endif()
endif()
