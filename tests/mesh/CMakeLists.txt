foreach(name normals sides triangulate weld)
    rastrum_add_cmocka_test(mesh_${name} ${name}_test.c)
endforeach()
