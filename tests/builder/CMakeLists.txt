rastrum_add_cmocka_test(builder builder_test.c CORE)
