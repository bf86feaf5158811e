rastrum_add_core_tests(shading materials shadows)
rastrum_add_core_tests(SERIAL albedo)
