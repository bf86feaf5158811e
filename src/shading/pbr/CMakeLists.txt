rastrum_core_sources(albedo.c)
rastrum_kernel_sources(anisotropy.c clearcoat.c environment.c inputs.c iridescence.c pbr.c sheen.c
    specular.c transmission.c)
