rastrum_scene_sources(camera.c lights.c material.c mesh.c objects.c reader.c scene_file.c state.c transform.c
    words.c)
