rastrum_add_core_tests(layers trace)
rastrum_add_core_tests(fragment merge)
