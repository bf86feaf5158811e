rastrum_core_sources(bleed.c borders.c mipmap.c texture.c)
rastrum_kernel_sources(filter_bytes.c filter_floats.c footprints.c sample.c)
