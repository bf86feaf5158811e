rastrum_scene_sources(accessor.c animation.c buffer.c cameras_lights.c draco.c gltf.c indices.c
    instances.c lobes.c material.c mesh.c nodes.c texture.c value.c)

if(RASTRUM_DRACO)
    rastrum_scene_sources(draco_adapter.cpp)
endif()

if(RASTRUM_MESHOPTIMIZER)
    rastrum_scene_sources(meshopt.c)
    # It is opened by the name that linking would have recorded.
    execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${RASTRUM_meshoptimizer_LIBRARY}
        OUTPUT_VARIABLE headers ERROR_QUIET)
    set(name ${RASTRUM_meshoptimizer_LIBRARY})
    if(headers MATCHES "SONAME +([^\n]+)")
        set(name ${CMAKE_MATCH_1})
    endif()
    set_source_files_properties(meshopt.c TARGET_DIRECTORY rastrum_scene_objects
        PROPERTIES COMPILE_DEFINITIONS RSTI_MESHOPTIMIZER_NAME="${name}")
endif()
