rastrum_core_sources(elementary.c homography.c inverse.c matrix.c matrix_stack.c projection.c
                     quaternion.c vector.c view.c)
