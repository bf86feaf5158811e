foreach(name detect input soup stl_ply)
    rastrum_add_cmocka_test(model_${name} ${name}_test.c LIBRARIES model_loading)
endforeach()
rastrum_add_cmocka_test(model_drawn drawn_test.c LIBRARIES model_loading scene_fixture)

add_executable(test_model_locale locale_test.c)
target_link_libraries(test_model_locale PRIVATE model_loading)
rastrum_add_test(model_locale bash ${CMAKE_CURRENT_SOURCE_DIR}/locale.sh $<TARGET_FILE:test_model_locale>)
set_tests_properties(model_locale PROPERTIES LABELS nosanitize)

if(RASTRUM_CORPUS)
    rastrum_add_test(model_corpus bash ${CMAKE_CURRENT_SOURCE_DIR}/corpus.sh $<TARGET_FILE:rastrum::cli>)
endif()

add_subdirectory(3mf)
add_subdirectory(gltf)
add_subdirectory(obj)
add_subdirectory(scene_file)
