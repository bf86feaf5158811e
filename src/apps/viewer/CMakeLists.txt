set(assets ${PROJECT_SOURCE_DIR}/assets)

# The program holds the gallery. document.h names its first two scenes.
file(GLOB names RELATIVE ${assets} CONFIGURE_DEPENDS ${assets}/scenes/*.json)
file(GLOB parts RELATIVE ${assets} CONFIGURE_DEPENDS ${assets}/models/* ${assets}/textures/*)
set(names scenes/showcase.json scenes/pipeline.json ${names} ${parts})
list(REMOVE_DUPLICATES names)
list(TRANSFORM names PREPEND ${assets}/ OUTPUT_VARIABLE paths)
add_custom_command(OUTPUT gallery_files.c
    COMMAND ${CMAKE_COMMAND} -DASSETS=${assets} "-DNAMES=${names}" -DOUTPUT=gallery_files.c
            -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
    DEPENDS embed.cmake ${paths}
    VERBATIM)

add_library(rastrum_viewer STATIC
    canvas.c document.c events.c gallery.c help.c hud.c keys.c legend.c lessons.c navigate.c
    overrides.c snapshot.c viewer.c ${CMAKE_CURRENT_BINARY_DIR}/gallery_files.c)
target_link_libraries(rastrum_viewer PUBLIC rastrum_common rastrum::scene SDL2::SDL2)

rastrum_add_program(view rastrum-view main.c window.c)
target_link_libraries(rastrum_view PRIVATE rastrum_viewer)
