rastrum_add_cmocka_test(fuzz_seeds replay.c targets.c LIBRARIES zip_writer)

if(RASTRUM_OPENGL)
    add_library(glsl_fuzz_targets STATIC EXCLUDE_FROM_ALL glsl/execute.c glsl/generate.c glsl/targets.c
        ${PROJECT_SOURCE_DIR}/src/core/platform/cpu.c)
    target_include_directories(glsl_fuzz_targets PRIVATE ${PROJECT_SOURCE_DIR}/src/opengl)
    target_compile_definitions(glsl_fuzz_targets INTERFACE FUZZ_GLSL)
    target_link_libraries(glsl_fuzz_targets PUBLIC rastrum_glsl_static)
    target_link_libraries(test_fuzz_seeds PRIVATE glsl_fuzz_targets)
endif()

function(add_fuzzer reader function library)
    add_executable(fuzz_${reader} libfuzzer.c ${ARGN})
    target_compile_definitions(fuzz_${reader} PRIVATE FUZZ_READER="${reader}" FUZZ_FUNCTION=${function})
    target_link_libraries(fuzz_${reader} PRIVATE ${library})
    target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
endfunction()

# scripts/fuzz builds and runs these.
if(RASTRUM_SANITIZE MATCHES fuzzer-no-link)
    file(GLOB readers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds CONFIGURE_DEPENDS seeds/*)
    foreach(reader IN LISTS readers)
        if(NOT reader MATCHES ^glsl_)
            add_fuzzer(${reader} fuzz_reader zip_writer targets.c)
        elseif(RASTRUM_OPENGL)
            add_fuzzer(${reader} fuzz_glsl glsl_fuzz_targets)
        endif()
    endforeach()
endif()
