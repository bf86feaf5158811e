if(RASTRUM_CORPUS)
    rastrum_add_cmocka_test(conformance conformance_test.c)
endif()
