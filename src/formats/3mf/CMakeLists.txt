if(RASTRUM_EXPAT)
    rastrum_scene_sources(3mf.c bake.c layers.c meshes.c model_part.c package.c placing.c
        properties.c slicers.c tag.c)
else()
    rastrum_scene_sources(without_expat.c)
endif()
