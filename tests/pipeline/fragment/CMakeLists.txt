rastrum_add_core_tests(trace)
rastrum_add_core_tests(SERIAL fragment merge)
