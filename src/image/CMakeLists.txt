rastrum_scene_sources(compare.c data_files.c decode.c golden.c load.c png.c)
