rastrum_add_cmocka_test(fuzz_seeds replay.c targets.c LIBRARIES zip_writer)

# scripts/fuzz builds and runs these.
if(RASTRUM_SANITIZE MATCHES fuzzer-no-link)
    file(GLOB readers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds CONFIGURE_DEPENDS seeds/*)
    foreach(reader IN LISTS readers)
        add_executable(fuzz_${reader} libfuzzer.c targets.c)
        target_compile_definitions(fuzz_${reader} PRIVATE FUZZ_READER="${reader}")
        target_link_libraries(fuzz_${reader} PRIVATE zip_writer)
        target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
    endforeach()
endif()
