rastrum_scene_sources(choice.c framing.c resolved.c)
