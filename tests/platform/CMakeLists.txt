rastrum_add_core_tests(cpu)
