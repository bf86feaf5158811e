rastrum_scene_sources(stl.c)
