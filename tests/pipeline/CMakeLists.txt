rastrum_add_core_tests(framebuffer depth_texture reference hostile context allocation sharing routes arguments)
target_link_libraries(test_core_allocation PRIVATE faults)

add_subdirectory(geometry)
add_subdirectory(raster)
add_subdirectory(fragment)
