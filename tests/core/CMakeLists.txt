# Tests of the core library through its public API: one program a stage, then the whole pipeline.

add_library(core_test_support STATIC
    canvas.c lit_square.c random_draws.c random_state.c
    reference/primitives.c reference/coverage.c reference/fragments.c reference/picture.c)
target_include_directories(core_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_options(core_test_support PRIVATE $<$<CONFIG:Release>:-O2>)
target_link_libraries(core_test_support PUBLIC rastrum::rastrum rastrum::cmocka)

foreach(name
        vertex assemble geometry clip viewport cull bin scanline lines depth stencil fragment merge
        texture framebuffer shading materials shadows
        reference watertight hostile arguments trace context allocation sharing cpu)
    rastrum_add_cmocka_test(core_${name} ${name}_test.c CORE LIBRARIES core_test_support)
endforeach()

# ThreadSanitizer learns nothing from small worked cases that the random and large ones do not show.
foreach(name vertex viewport cull scanline lines stencil fragment merge texture arguments)
    set_tests_properties(core_${name} PROPERTIES LABELS nothreads)
endforeach()

target_link_libraries(test_core_allocation PRIVATE faults)
