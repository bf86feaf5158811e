# A test cli_NAME from each cli/NAME.sh. .ci/platforms runs the ported command, and the page's tests.
file(GLOB scripts CONFIGURE_DEPENDS cli/*.sh)
list(FILTER scripts EXCLUDE REGEX "/(common|ported_command)[.]sh$")
if(NOT RASTRUM_ASSIMP)
    list(FILTER scripts EXCLUDE REGEX "/assimp[.]sh$")
endif()
foreach(script IN LISTS scripts)
    get_filename_component(name ${script} NAME_WE)
    rastrum_add_test(cli_${name} bash ${script} $<TARGET_FILE:rastrum::cli>)
endforeach()
set_tests_properties(cli_manual cli_schema PROPERTIES LABELS nosanitize)

add_executable(list_options options/list_options.c)
target_link_libraries(list_options PRIVATE rastrum_common)
rastrum_add_test(option_docs
    python3 ${CMAKE_CURRENT_SOURCE_DIR}/options/check_docs.py $<TARGET_FILE:list_options>)

if(NOT CMAKE_CROSSCOMPILING AND NOT RASTRUM_SANITIZE)
    add_subdirectory(${PROJECT_SOURCE_DIR}/src/apps/python python)
endif()

if(NOT RASTRUM_VIEWER)
    return()
endif()

rastrum_add_cmocka_test(viewer viewer/viewer_test.c LIBRARIES rastrum_viewer)
rastrum_add_cmocka_test(viewer_guidance viewer/guidance_test.c LIBRARIES rastrum_viewer)
set_tests_properties(viewer viewer_guidance PROPERTIES LABELS golden)

find_package(X11 QUIET)
if(X11_FOUND)
    add_executable(grab_window viewer/grab_window.c)
    target_link_libraries(grab_window PRIVATE rastrum::scene X11::X11)
    rastrum_add_test(viewer_window bash ${CMAKE_CURRENT_SOURCE_DIR}/viewer/window.sh
        $<TARGET_FILE:rastrum::cli> $<TARGET_FILE:grab_window>)
endif()
