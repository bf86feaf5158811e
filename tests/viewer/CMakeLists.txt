add_subdirectory(lessons)

if(NOT RASTRUM_VIEWER)
    return()
endif()

rastrum_add_cmocka_test(viewer viewer_test.c LIBRARIES rastrum_viewer)
set_tests_properties(viewer PROPERTIES LABELS golden)

find_package(X11 QUIET)
if(X11_FOUND)
    add_executable(grab_window grab_window.c)
    target_link_libraries(grab_window PRIVATE rastrum::scene X11::X11)
    rastrum_add_test(viewer_window bash ${CMAKE_CURRENT_SOURCE_DIR}/window.sh
        $<TARGET_FILE:rastrum::cli> $<TARGET_FILE:grab_window>)
endif()
