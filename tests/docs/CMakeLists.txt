# The manual's commands and code run against an installed copy, as a reader's would.
if(NOT RASTRUM_INSTALL)
    return()
endif()

set(prefix ${CMAKE_CURRENT_BINARY_DIR}/prefix)
rastrum_add_test(install ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --prefix ${prefix})
set_tests_properties(install PROPERTIES FIXTURES_SETUP installed LABELS nosanitize)

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*.md ${PROJECT_SOURCE_DIR}/docs/*.md)
find_package(GLUT QUIET)
if(NOT RASTRUM_GLX OR NOT GLUT_FOUND)
    # That page builds the GLUT example, and runs it through GLX.
    list(REMOVE_ITEM pages ${PROJECT_SOURCE_DIR}/docs/opengl.md)
endif()
foreach(page IN LISTS pages)
    get_filename_component(name ${page} NAME_WE)
    rastrum_add_test(docs_${name} ${CMAKE_CURRENT_SOURCE_DIR}/run_page.sh ${page} ${prefix})
    set_tests_properties(docs_${name} PROPERTIES FIXTURES_REQUIRED installed LABELS nosanitize)
endforeach()
