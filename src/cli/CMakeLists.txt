rastrum_add_program(cli rastrum main.c bench.c compare.c compare_folders.c info.c render.c test.c
    test_folder.c test_report.c test_suite.c tolerance_flags.c trace.c view.c)
target_link_libraries(rastrum_cli PRIVATE rastrum_options)
