rastrum_scene_sources(body.c header.c ply.c)
