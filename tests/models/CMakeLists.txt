foreach(subject input obj soup stl_ply gltf)
    rastrum_add_cmocka_test(model_${subject} ${subject}.c loading.c)
endforeach()
