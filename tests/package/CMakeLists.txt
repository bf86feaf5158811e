# Someone else's project, which .ci/package builds against the installed or the fetched Rastrum.
# It brings frames.c, and draws the pictures first with the checkout's own build.
cmake_minimum_required(VERSION 3.21)
project(consumer C)
enable_testing()

if(RASTRUM_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(rastrum GIT_REPOSITORY ${RASTRUM_GIT_URL} GIT_TAG main)
    FetchContent_MakeAvailable(rastrum)
else()
    find_package(rastrum 1.0 REQUIRED COMPONENTS scene opengl)
    add_executable(frames frames.c)
    target_link_libraries(frames PRIVATE rastrum::osmesa)
    rastrum_add_golden_test(frames frames PROGRAM HEADLESS ARGS 3 FRAME 2 REFERENCE frames.png)
endif()

foreach(kind "" _shared)
    add_executable(render${kind} render.c)
    target_link_libraries(render${kind} PRIVATE rastrum::scene${kind})
    add_test(NAME render${kind} COMMAND render${kind} cube.json cube.png
        WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

    add_executable(unfused${kind} unfused.c)
    target_link_libraries(unfused${kind} PRIVATE rastrum::rastrum${kind})
    target_compile_options(unfused${kind} PRIVATE -O2 -march=native)
    add_test(NAME unfused${kind} COMMAND unfused${kind})
endforeach()

rastrum_add_golden_test(cube cube.json)
