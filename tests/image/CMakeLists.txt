rastrum_add_cmocka_test(image image_test.c)
