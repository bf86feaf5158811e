rastrum_core_sources(borders.c texture.c)
rastrum_kernel_sources(bleed.c filter_bytes.c filter_floats.c footprints.c mipmap.c sample.c)
