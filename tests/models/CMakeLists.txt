foreach(subject input obj soup stl_ply gltf)
    rastrum_add_cmocka_test(model_${subject} ${subject}.c loading.c)
endforeach()

add_executable(test_model_locale locale.c loading.c)
target_include_directories(test_model_locale PRIVATE ..)
target_link_libraries(test_model_locale PRIVATE rastrum::scene rastrum::cmocka)
rastrum_add_test(model_locale bash ${CMAKE_CURRENT_SOURCE_DIR}/locale.sh $<TARGET_FILE:test_model_locale>)
set_tests_properties(model_locale PROPERTIES LABELS nosanitize)

if(RASTRUM_CORPUS)
    rastrum_add_test(model_corpus bash ${CMAKE_CURRENT_SOURCE_DIR}/corpus.sh $<TARGET_FILE:rastrum::cli>)
    set_tests_properties(model_corpus PROPERTIES LABELS nothreads)
endif()
