# Each example writes NAME.png, which must equal pictures/NAME.png.
foreach(name triangle custom_shader stencil_mirror render_to_texture normals own_buffer)
    add_executable(example_${name} ${name}.c)
    target_link_libraries(example_${name} PRIVATE rastrum::scene)
    rastrum_add_test(example_${name} bash ${PROJECT_SOURCE_DIR}/tests/examples/check.sh
        $<TARGET_FILE:rastrum::cli> $<TARGET_FILE:example_${name}>
        ${CMAKE_CURRENT_SOURCE_DIR}/pictures/${name}.png)
    set_tests_properties(example_${name} PROPERTIES LABELS golden)
endforeach()

if(TARGET SDL2::SDL2)
    add_executable(example_game game/main.c game/models.c game/sky.c game/terrain.c game/water.c
        game/world.c)
    target_link_libraries(example_game PRIVATE rastrum::scene SDL2::SDL2)
    rastrum_add_test(example_game ${CMAKE_COMMAND} -E env SDL_VIDEODRIVER=dummy
        SDL_RENDER_DRIVER=software bash ${PROJECT_SOURCE_DIR}/tests/examples/check.sh
        $<TARGET_FILE:rastrum::cli> $<TARGET_FILE:example_game>
        ${CMAKE_CURRENT_SOURCE_DIR}/pictures/game.png 4)
    set_tests_properties(example_game PROPERTIES LABELS golden)
endif()

# This one uses no library at all.
add_executable(example_textbook textbook.c)
target_link_libraries(example_textbook PRIVATE m)
set(textbook_tests ${PROJECT_SOURCE_DIR}/tests/examples)
rastrum_add_test(example_textbook ${textbook_tests}/textbook.sh $<TARGET_FILE:rastrum::cli>)
rastrum_add_cmocka_test(textbook ${textbook_tests}/textbook_test.c CORE)
set_tests_properties(example_textbook PROPERTIES LABELS nosanitize)

# Ordinary OpenGL programs, linked to the system's libraries. Their tests lead those to Rastrum.
find_package(OpenGL QUIET)
find_package(GLUT QUIET)
if(TARGET rastrum_glx AND TARGET OpenGL::GLU AND TARGET GLUT::GLUT AND NOT RASTRUM_SANITIZE)
    add_executable(example_teapot opengl/teapot.c)
    target_link_libraries(example_teapot PRIVATE GLUT::GLUT OpenGL::GLU OpenGL::GL)
    rastrum_add_golden_test(example_teapot example_teapot PROGRAM REFERENCE pictures/teapot.png)

    add_executable(example_crates opengl/crates.c)
    target_link_libraries(example_crates PRIVATE GLUT::GLUT OpenGL::GL m)
    rastrum_add_golden_test(example_crates example_crates PROGRAM REFERENCE pictures/crates.png)

    # The first Python on the PATH may not be the one that has the system's packages.
    foreach(python python3 /usr/bin/python3)
        execute_process(COMMAND ${python} -c "import numpy, OpenGL" RESULT_VARIABLE status ERROR_QUIET)
        if(status EQUAL 0)
            rastrum_add_golden_test(example_crates_python ${python} PROGRAM
                REFERENCE pictures/crates.png ARGS ${CMAKE_CURRENT_SOURCE_DIR}/opengl/crates.py)
            break()
        endif()
    endforeach()
endif()
