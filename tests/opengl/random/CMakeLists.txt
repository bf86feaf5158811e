# Seeded random sequences of OpenGL calls. sequences.txt is their grammar. And random shaders.

set(exports ${PROJECT_BINARY_DIR}/src/opengl/gl/entry_points.c)
add_custom_command(OUTPUT tables.c
    COMMAND ${CMAKE_COMMAND} -DEXPORTS=${exports} -DHEADERS=${RASTRUM_GL_INCLUDE_DIR}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/tables.cmake
    DEPENDS tables.cmake ${exports} rastrum_gl_entry_points
    VERBATIM)

add_library(opengl_random STATIC grammar.c script.c session.c safety.c shaders.c tables.c)
target_include_directories(opengl_random PUBLIC ${PROJECT_SOURCE_DIR}/tests
    ${PROJECT_SOURCE_DIR}/src/opengl/osmesa/include)
target_include_directories(opengl_random SYSTEM PUBLIC ${RASTRUM_GL_INCLUDE_DIR})
target_compile_definitions(opengl_random PRIVATE GRAMMAR="${CMAKE_CURRENT_SOURCE_DIR}/sequences.txt")
target_compile_options(opengl_random PRIVATE $<$<CONFIG:Release>:-O1>)

# It needs no cmocka, so that a build without the tests can be compared with another.
add_executable(opengl_fingerprint fingerprint.c)
target_link_libraries(opengl_fingerprint PRIVATE opengl_random rastrum::osmesa)
if(NOT RASTRUM_TESTS)
    return()
endif()

foreach(name same_bits hostile)
    rastrum_add_cmocka_test(opengl_${name} ${name}_test.c CORE LIBRARIES opengl_random rastrum::osmesa)
    use_our_drivers(opengl_${name})
endforeach()
if(NOT RASTRUM_EVERY_TEST)
    return()
endif()

# The linker can make allocations fail only in what it links, so this has a door of its own.
rastrum_add_cmocka_test(opengl_faults faults_test.c $<TARGET_OBJECTS:rastrum_osmesa> CORE
    LIBRARIES faults opengl_random $<TARGET_PROPERTY:rastrum_osmesa,LINK_LIBRARIES>)

# Mesa's library is opened beside ours. Its own leaks and races are no concern of a sanitizer's.
if(TARGET rastrum::OSMesa AND NOT RASTRUM_SANITIZE)
    rastrum_add_cmocka_test(opengl_like_mesa like_mesa_test.c CORE
        LIBRARIES opengl_random rastrum::osmesa ${CMAKE_DL_LIBS})
    target_compile_definitions(test_opengl_like_mesa PRIVATE MESA="$<TARGET_FILE:rastrum::OSMesa>")
    use_our_drivers(opengl_like_mesa)
endif()
