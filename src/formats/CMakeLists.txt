rastrum_scene_sources(
    field.c file.c gltf.c gltf_accessor.c gltf_animation.c gltf_buffer.c gltf_indices.c
    gltf_material.c gltf_mesh.c gltf_nodes.c gltf_stage.c gltf_value.c golden.c image_compare.c
    image_decode.c image_load.c json.c model_load.c mtl.c nearest_word.c number.c obj.c
    output_file.c path.c ply.c ply_body.c ply_header.c png.c reader.c scanner.c scene_camera.c
    scene_file.c scene_load.c scene_material.c scene_mesh.c scene_objects.c scene_state.c
    scene_transform.c scene_words.c soup.c soup_faces.c soup_meshes.c soup_normals.c stl.c text.c
    triangulate.c weld.c)
