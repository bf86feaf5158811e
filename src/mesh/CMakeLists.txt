rastrum_scene_sources(measure.c tangents.c triangulate.c weld.c)
