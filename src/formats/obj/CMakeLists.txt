rastrum_scene_sources(mtl.c mtl_material.c mtl_parse.c obj.c)
