rastrum_scene_sources(
    camera_choice.c develop.c draws.c extent.c framing.c lighting.c mesh_measure.c model.c
    model_deform.c model_keys.c model_pose.c model_tangents.c outside.c placement.c renderer.c
    scene.c shadows.c shapes.c shot.c stage.c)
