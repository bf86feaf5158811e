rastrum_scene_sources(bulk.c environment.c extent.c objects.c placement.c scene.c)

add_subdirectory(camera)
add_subdirectory(frame)
add_subdirectory(kernels)
add_subdirectory(lesson)
