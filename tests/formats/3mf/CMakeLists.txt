if(RASTRUM_EXPAT)
    foreach(name package properties)
        rastrum_add_cmocka_test(model_3mf_${name} ${name}_test.c
            LIBRARIES model_loading scene_fixture zip_writer)
    endforeach()
endif()
