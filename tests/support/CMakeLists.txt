function(add_support_library name library)
    add_library(${name} STATIC ${ARGN})
    target_link_libraries(${name} PUBLIC ${library} rastrum::cmocka)
endfunction()

set(reference ../core/pipeline/reference)
add_support_library(core_test_support rastrum::rastrum
    canvas.c lit_square.c random_draws.c random_state.c
    ${reference}/assembly.c ${reference}/primitives.c ${reference}/coverage.c
    ${reference}/fragments.c ${reference}/picture.c)
target_compile_options(core_test_support PRIVATE $<$<CONFIG:Release>:-O2>)
add_support_library(model_loading rastrum::scene loading.c)
add_support_library(scene_fixture rastrum::scene scene_fixture.c)
add_support_library(zip_writer rastrum::scene zip_writer.c)
target_link_libraries(zip_writer PRIVATE rastrum::deflate)
