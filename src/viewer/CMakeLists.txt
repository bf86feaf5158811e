set(assets ${PROJECT_SOURCE_DIR}/assets)
set(showcase scenes/showcase.json)

# The program holds the showcase, and every file that it names.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${assets}/${showcase})
file(READ ${assets}/${showcase} text)
string(REGEX MATCHALL "(models|textures)/[^\"]+" names "${text}")
list(REMOVE_DUPLICATES names)
list(PREPEND names ${showcase})
list(TRANSFORM names PREPEND ${assets}/ OUTPUT_VARIABLE paths)
add_custom_command(OUTPUT showcase_files.c
    COMMAND ${CMAKE_COMMAND} -DASSETS=${assets} "-DNAMES=${names}" -DOUTPUT=showcase_files.c
            -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
    DEPENDS embed.cmake ${paths}
    VERBATIM)

add_library(rastrum_viewer STATIC
    canvas.c document.c events.c hud.c keys.c navigate.c showcase.c snapshot.c viewer.c
    ${CMAKE_CURRENT_BINARY_DIR}/showcase_files.c)
target_link_libraries(rastrum_viewer PUBLIC rastrum_options rastrum::scene SDL2::SDL2)

rastrum_add_program(view rastrum-view main.c window.c)
target_link_libraries(rastrum_view PRIVATE rastrum_viewer)
