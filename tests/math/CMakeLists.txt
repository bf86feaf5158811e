foreach(name elementary matrix camera)
    rastrum_add_cmocka_test(${name} ${name}_test.c CORE)
endforeach()
