add_library(scene_fixture STATIC fixture.c)
target_include_directories(scene_fixture PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(scene_fixture PUBLIC rastrum::scene rastrum::cmocka)

foreach(name file framing camera drawing outputs trace)
    rastrum_add_cmocka_test(scene_${name} ${name}_test.c LIBRARIES scene_fixture)
endforeach()
