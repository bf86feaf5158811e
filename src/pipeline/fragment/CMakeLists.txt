rastrum_core_sources(trace.c)
rastrum_kernel_sources(composite.c cut_out.c deferred.c interpolate.c late_tests.c layers.c merge.c
    resolve.c shade.c weights.c)
