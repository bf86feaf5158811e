rastrum_scene_sources(colors.c stl.c)
