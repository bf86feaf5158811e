rastrum_add_cmocka_test(folder folder_test.c)
rastrum_add_cmocka_test(output_file output_file_test.c)
rastrum_add_cmocka_test(names names_test.c)
rastrum_add_cmocka_test(json json_test.c)

add_library(zip_writer STATIC zip_writer.c)
target_include_directories(zip_writer PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(zip_writer PUBLIC rastrum::scene PRIVATE rastrum::deflate)
rastrum_add_cmocka_test(zip zip_test.c LIBRARIES zip_writer)
