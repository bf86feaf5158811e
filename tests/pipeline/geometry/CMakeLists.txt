rastrum_add_core_tests(vertex assemble geometry_shader clip viewport cull lines bin)
