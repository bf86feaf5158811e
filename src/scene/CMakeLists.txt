rastrum_scene_sources(scene.c shapes.c placement.c extent.c camera_choice.c shot.c framing.c)
rastrum_scene_sources(stage.c lighting.c shadows.c draws.c outside.c develop.c renderer.c)
rastrum_scene_sources(mesh_measure.c model.c model_deform.c model_keys.c model_pose.c model_tangents.c)
