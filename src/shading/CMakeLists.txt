rastrum_core_sources(flat.c surface.c)
rastrum_kernel_sources(fragment_shader.c lights.c maps.c pbr.c phong.c shadow.c vertex_shader.c)
