# The linker sends the libraries' calls of these functions to faults.c.
add_library(faults OBJECT faults.c)
target_link_libraries(faults PRIVATE rastrum::cmocka rastrum::deflate)
foreach(function malloc calloc realloc aligned_alloc free pthread_create pthread_join)
    target_link_options(faults INTERFACE LINKER:--wrap=${function})
endforeach()

rastrum_add_cmocka_test(core_faults core_faults_test.c CORE LIBRARIES faults)
rastrum_add_cmocka_test(core_allocation allocation_test.c CORE LIBRARIES faults core_test_support)
foreach(name scene model lesson)
    rastrum_add_cmocka_test(${name}_faults ${name}_faults_test.c LIBRARIES faults)
endforeach()
rastrum_add_test(scene_faults_drawn test_scene_faults drawn)
set_tests_properties(scene_faults_drawn PROPERTIES LABELS nosanitize)

rastrum_add_test(faults_reach_everything ${CMAKE_CURRENT_SOURCE_DIR}/unwrapped.sh
    $<TARGET_FILE:rastrum::rastrum> $<TARGET_FILE:rastrum::scene>)
