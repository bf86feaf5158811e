rastrum_scene_sources(accessor.c animation.c buffer.c cameras_lights.c gltf.c indices.c material.c
    mesh.c nodes.c value.c)
