rastrum_add_core_tests(assemble geometry_shader clip bin)
rastrum_add_core_tests(vertex viewport cull lines)
