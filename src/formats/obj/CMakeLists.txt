rastrum_scene_sources(mtl.c obj.c)
