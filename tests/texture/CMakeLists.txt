rastrum_add_core_tests(SERIAL texture filters)
