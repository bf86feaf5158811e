rastrum_scene_sources(deform.c key_frames.c model.c pose.c)
