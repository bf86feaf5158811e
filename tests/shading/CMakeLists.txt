rastrum_add_core_tests(shading maps materials shadows albedo)
