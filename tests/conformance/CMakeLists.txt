# Mesa draws the project's own scenes as the test runs. An outside corpus brings its pictures.
add_executable(test_conformance conformance_test.c)
target_link_libraries(test_conformance PRIVATE rastrum::scene rastrum::cmocka)
if(TARGET rastrum::OSMesa)
    rastrum_add_test(conformance bash ${CMAKE_CURRENT_SOURCE_DIR}/beside_mesa.sh
        $<TARGET_FILE:bench_peer> $<TARGET_FILE:test_conformance>)
    set_tests_properties(conformance PROPERTIES LABELS "mesa;nosanitize")
endif()
if(RASTRUM_CORPUS)
    set(folder ${RASTRUM_CORPUS}/conformance)
    rastrum_add_test(conformance_corpus test_conformance ${folder} ${folder})
endif()
