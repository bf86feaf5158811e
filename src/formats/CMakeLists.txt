rastrum_scene_sources(detect.c foreign.c load.c model_load.c reader.c scanner.c soup.c soup_faces.c
    soup_finish.c soup_materials.c soup_meshes.c soup_sides.c textures.c transforms.c)

add_subdirectory(3mf)
add_subdirectory(gltf)
add_subdirectory(obj)
add_subdirectory(ply)
add_subdirectory(stl)
add_subdirectory(scene_file)
