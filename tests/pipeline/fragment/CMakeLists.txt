rastrum_add_core_tests(fragment merge layers trace)
