rastrum_add_cmocka_test(output_file output_file_test.c)
rastrum_add_cmocka_test(json json_test.c)
