rastrum_scene_kernel_sources(contact_shadow.c horizons.c kernels.c prefilter.c)
