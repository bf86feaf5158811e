rastrum_core_sources(mipmap.c texture.c)
rastrum_kernel_sources(sample.c)
