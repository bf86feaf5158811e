rastrum_scene_sources(camera_choice.c draws.c extent.c frame_setup.c framing.c lighting.c outside.c
    placement.c postprocess.c renderer.c resolved_camera.c scene.c shadows.c shapes.c)
