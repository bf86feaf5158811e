# A test opengl_NAME from each gl/NAME_test.c. They draw through OSMesa, as any program would.

add_library(opengl_fixture STATIC fixture.c)
target_include_directories(opengl_fixture SYSTEM PUBLIC ${RASTRUM_GL_INCLUDE_DIR})
target_link_libraries(opengl_fixture PUBLIC rastrum::osmesa rastrum::cmocka)

file(GLOB sources CONFIGURE_DEPENDS gl/*_test.c)
foreach(source IN LISTS sources)
    string(REGEX REPLACE ".*/(.*)_test.c" "opengl_\\1" name ${source})
    rastrum_add_cmocka_test(${name} ${source} CORE LIBRARIES opengl_fixture)
endforeach()
