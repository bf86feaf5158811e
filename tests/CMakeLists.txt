add_subdirectory(support)

# A test core_NAME from each NAME_test.c of the core.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/*_test.c)
foreach(source IN LISTS sources)
    string(REGEX REPLACE ".*/(.*)_test.c" "core_\\1" name ${source})
    rastrum_add_cmocka_test(${name} ${source} CORE LIBRARIES core_test_support)
endforeach()

if(RASTRUM_OPENGL)
    add_subdirectory(opengl)
    add_subdirectory(opengl/programs)
endif()

# The other wings, and then the product as a whole.
foreach(suite scene apps guest conformance golden fuzz bench faults compatibility docs)
    add_subdirectory(${suite})
endforeach()
