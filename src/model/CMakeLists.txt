rastrum_scene_sources(choice.c deform.c describe.c draw.c from_mesh.c key_frames.c material.c model.c
    parts.c pose.c primitives.c shapes.c)
