add_library(rastrum_options STATIC blank.c camera_flags.c context_flags.c flags.c job.c load_flags.c
    outputs.c pixel_trace.c print_flags.c report.c scene_flags.c)
target_link_libraries(rastrum_options PUBLIC rastrum_program rastrum::scene)
list(JOIN RASTRUM_FORMAT_LIBRARIES " " libraries)
set_source_files_properties(report.c PROPERTIES COMPILE_DEFINITIONS FORMAT_LIBRARIES="${libraries}")
