rastrum_add_cmocka_test(elementary elementary_test.c CORE)
rastrum_add_cmocka_test(matrix matrix_test.c CORE)
rastrum_add_cmocka_test(camera camera_test.c CORE)
rastrum_add_cmocka_test(builder builder_test.c CORE)
