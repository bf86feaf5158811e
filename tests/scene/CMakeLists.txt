foreach(name framing camera drawing lobes outputs surroundings trace)
    rastrum_add_cmocka_test(scene_${name} ${name}_test.c LIBRARIES scene_fixture)
endforeach()
