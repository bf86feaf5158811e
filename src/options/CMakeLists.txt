add_library(rastrum_options STATIC blank.c flags.c job.c outputs.c pixel_trace.c report.c scene_flags.c)
target_link_libraries(rastrum_options PUBLIC rastrum::scene)
