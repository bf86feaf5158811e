rastrum_core_sources(flat.c skybox.c surface.c surface_check.c varyings.c)
rastrum_kernel_sources(base_color.c cut_out.c data.c fragment_shader.c lights.c maps.c occlusion.c phong.c
    shadow.c shadow_filter.c vertex_shader.c)

add_subdirectory(pbr)
