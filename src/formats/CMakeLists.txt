rastrum_scene_sources(file.c image_decode.c json.c number.c path.c text.c)
rastrum_scene_sources(field.c nearest_word.c scene_words.c scene_load.c scene_file.c scene_camera.c)
rastrum_scene_sources(scene_objects.c scene_transform.c scene_mesh.c scene_material.c scene_state.c)
rastrum_scene_sources(output_file.c png.c image_load.c image_compare.c golden.c)
