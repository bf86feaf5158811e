rastrum_add_program(cli rastrum main.c bench.c compare.c compare_folders.c frame_writer.c info.c
    progress.c render.c test.c test_folder.c test_report.c test_suite.c thumbnail.c
    thumbnail_list.c tolerance_flags.c trace.c view.c views.c)
target_link_libraries(rastrum_cli PRIVATE rastrum_options)
