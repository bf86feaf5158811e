rastrum_scene_sources(field.c file.c folder.c json.c json_parse.c name_index.c nearest_word.c number.c output_file.c
    path.c text.c zip.c)
if(RASTRUM_EXPAT)
    rastrum_scene_sources(xml.c)
endif()
