rastrum_scene_sources(field.c file.c json.c nearest_word.c number.c output_file.c path.c text.c)
