function(add_support_library name library)
    add_library(${name} STATIC ${ARGN})
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/tests)
    target_link_libraries(${name} PUBLIC ${library} rastrum::cmocka)
endfunction()

set(reference ../pipeline/reference)
add_support_library(core_test_support rastrum::rastrum
    canvas.c lit_square.c random_draws.c random_state.c
    ${reference}/primitives.c ${reference}/coverage.c ${reference}/fragments.c ${reference}/picture.c)
target_compile_options(core_test_support PRIVATE $<$<CONFIG:Release>:-O2>)
add_support_library(model_loading rastrum::scene loading.c)
add_support_library(scene_fixture rastrum::scene scene_fixture.c)

# Makes core_NAME of each NAME_test.c. SERIAL keeps them from ThreadSanitizer, which learns nothing
# from small worked cases that the random and large ones do not show.
function(rastrum_add_core_tests)
    cmake_parse_arguments(PARSE_ARGV 0 test "SERIAL" "" "")
    foreach(name IN LISTS test_UNPARSED_ARGUMENTS)
        rastrum_add_cmocka_test(core_${name} ${name}_test.c CORE LIBRARIES core_test_support)
        if(test_SERIAL)
            set_tests_properties(core_${name} PROPERTIES LABELS nothreads)
        endif()
    endforeach()
endfunction()
