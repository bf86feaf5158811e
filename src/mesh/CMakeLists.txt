rastrum_scene_sources(measure.c normals.c reversed.c tangents.c triangulate.c twins.c weld.c)
