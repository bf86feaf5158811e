rastrum_scene_sources(detect.c foreign.c model_load.c reader.c scanner.c scene_load.c soup.c soup_faces.c soup_meshes.c
    soup_normals.c)

add_subdirectory(gltf)
add_subdirectory(obj)
add_subdirectory(ply)
add_subdirectory(stl)
add_subdirectory(scene_file)
