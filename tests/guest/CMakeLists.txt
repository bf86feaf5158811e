# Being a good guest in a host's process.
rastrum_add_cmocka_test(guest_signals signals_test.c CORE)
rastrum_add_cmocka_test(guest_fork fork_test.c CORE)
rastrum_add_cmocka_test(guest_rounding rounding_test.c)

add_executable(test_guest_locale locale_test.c)
target_link_libraries(test_guest_locale PRIVATE rastrum::scene rastrum::cmocka Threads::Threads
    ${CMAKE_DL_LIBS})
rastrum_add_test(guest_locale ${CMAKE_CURRENT_SOURCE_DIR}/in_german.sh $<TARGET_FILE:test_guest_locale>)

add_executable(test_model_locale model_locale_test.c)
target_link_libraries(test_model_locale PRIVATE model_loading)
rastrum_add_test(model_locale
    bash ${CMAKE_CURRENT_SOURCE_DIR}/model_locale.sh $<TARGET_FILE:test_model_locale>)
set_tests_properties(guest_locale model_locale PROPERTIES LABELS nosanitize)

rastrum_find_library(json-c json-c/json.h)
if(TARGET rastrum::json-c)
    rastrum_add_cmocka_test(guest_json_c json_c_test.c LIBRARIES rastrum::json-c)
else()
    rastrum_add_test(guest_json_c sh -c "echo 'json-c is not installed' && exit 77")
endif()
