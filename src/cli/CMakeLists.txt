# What rastrum and rastrum-view share.
add_library(rastrum_cli_common STATIC flags.c job.c outputs.c pixel_trace.c report.c scene_flags.c)
target_link_libraries(rastrum_cli_common PUBLIC rastrum::scene)

rastrum_add_program(cli rastrum main.c bench.c compare.c data_files.c info.c render.c test.c
    test_report.c tolerance_flags.c trace.c view.c)
target_link_libraries(rastrum_cli PRIVATE rastrum_cli_common)
