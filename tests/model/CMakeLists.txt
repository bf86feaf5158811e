foreach(name parts drawing building geometry)
    rastrum_add_cmocka_test(model_${name} ${name}_test.c LIBRARIES scene_fixture)
endforeach()
rastrum_add_cmocka_test(model_faults faults_test.c LIBRARIES faults)
