add_sources(texture ONCE pictures KERNELS filter_general)
