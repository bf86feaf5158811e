# Programs that are linked with Mesa's OSMesa, as other people's are, and run through `rastrum gl`.
# Those are not built with a sanitizer, so they could not load a driver that is.
if(NOT RASTRUM_EVERY_TEST OR RASTRUM_SANITIZE OR NOT TARGET rastrum::OSMesa)
    return()
endif()

add_executable(opengl_frames frames.c)
target_link_libraries(opengl_frames PRIVATE rastrum::OSMesa)
rastrum_add_test(opengl_command bash ${CMAKE_CURRENT_SOURCE_DIR}/command.sh
    $<TARGET_FILE:rastrum::cli> $<TARGET_FILE:opengl_frames>)

rastrum_find_library(mujoco mujoco/mujoco.h)
if(TARGET rastrum::mujoco)
    add_executable(opengl_mujoco mujoco.c)
    target_link_libraries(opengl_mujoco PRIVATE rastrum::mujoco rastrum::OSMesa)
    rastrum_add_test(opengl_mujoco bash ${CMAKE_CURRENT_SOURCE_DIR}/mujoco.sh
        $<TARGET_FILE:rastrum::cli> $<TARGET_FILE:opengl_mujoco>)
endif()
