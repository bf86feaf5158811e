rastrum_scene_sources(file.c image_decode.c json.c number.c path.c text.c)
