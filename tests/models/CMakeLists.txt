foreach(subject input obj soup stl_ply gltf)
    rastrum_add_cmocka_test(model_${subject} ${subject}.c loading.c)
endforeach()

if(RASTRUM_CORPUS)
    rastrum_add_test(model_corpus bash ${CMAKE_CURRENT_SOURCE_DIR}/corpus.sh $<TARGET_FILE:rastrum::cli>)
    set_tests_properties(model_corpus PROPERTIES LABELS nothreads)
endif()
