rastrum_core_sources(assemble.c batch.c bin.c clip.c context.c draw.c draw_check.c emit.c
    framebuffer.c mipmap.c pass.c plan.c primitive.c round.c state.c stroke.c texture.c trace.c)
rastrum_kernel_sources(cull.c fragment.c geometry.c interpolate.c kernels.c late_tests.c merge.c
    resolve.c sample.c scanline.c settle.c setup.c specks.c tile.c vertex.c)
