# What is installed, and the packages made of it. The installed tree works wherever it is moved.

include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/rastrum)
set(pkgconfig_dir ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
set(pkgconfig_names rastrum)
set(scene_headers REGEX "/(scene|image|model|environment)[.]h$" EXCLUDE)

install(TARGETS rastrum_core_static rastrum_core_shared EXPORT rastrumCore)
install(EXPORT rastrumCore NAMESPACE rastrum:: DESTINATION ${package_dir})

if(RASTRUM_SCENE)
    unset(scene_headers)
    list(APPEND pkgconfig_names rastrum-scene)
    set_target_properties(rastrum_scene_shared PROPERTIES INSTALL_RPATH
        ${library_folder_at_run_time})
    install(TARGETS rastrum_scene_static rastrum_scene_shared rastrum_cli EXPORT rastrumScene)
    install(EXPORT rastrumScene NAMESPACE rastrum:: DESTINATION ${package_dir})
    install(FILES cmake/RastrumFind.cmake cmake/RastrumGoldenTest.cmake DESTINATION ${package_dir})
    install(FILES docs/rastrum.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES src/apps/cli/desktop/completion.bash RENAME rastrum
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
    install(FILES src/apps/cli/desktop/rastrum.thumbnailer DESTINATION ${CMAKE_INSTALL_DATADIR}/thumbnailers)
    install(FILES src/apps/cli/desktop/rastrum-mime.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
    install(FILES docs/scene.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/rastrum)
    install(DIRECTORY assets DESTINATION ${CMAKE_INSTALL_DATADIR}/rastrum PATTERN generate EXCLUDE)
endif()
if(RASTRUM_VIEWER)
    install(TARGETS rastrum_view)
endif()

# In a folder of their own, where only a program that is sent there finds them in place of Mesa.
if(RASTRUM_OPENGL)
    set(driver_dir ${CMAKE_INSTALL_LIBDIR}/rastrum/opengl)
    install(TARGETS rastrum_osmesa EXPORT rastrumOpenGL DESTINATION ${driver_dir})
    install(EXPORT rastrumOpenGL NAMESPACE rastrum:: DESTINATION ${package_dir})
    install(DIRECTORY src/opengl/osmesa/include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rastrum/opengl)
    if(NOT WIN32)
        install(FILES ${PROJECT_BINARY_DIR}/opengl/libOSMesa.so.6 DESTINATION ${driver_dir})
    endif()
endif()
if(RASTRUM_EGL)
    install(TARGETS rastrum_egl LIBRARY DESTINATION ${driver_dir} NAMELINK_SKIP)
    install(FILES src/opengl/egl/egl_vendor.json DESTINATION ${driver_dir})
endif()
if(RASTRUM_GLX)
    install(TARGETS rastrum_glx LIBRARY DESTINATION ${driver_dir} NAMELINK_SKIP)
endif()

install(DIRECTORY include/rastrum TYPE INCLUDE ${scene_headers})
install(FILES README.md CHANGELOG.md LICENSE TYPE DOC)
if(RASTRUM_BUNDLED_LICENSES)
    install(DIRECTORY ${RASTRUM_BUNDLED_LICENSES} TYPE DOC)
endif()
install(DIRECTORY docs TYPE DOC PATTERN rastrum.1 EXCLUDE)

configure_package_config_file(cmake/rastrumConfig.cmake.in rastrumConfig.cmake
    INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(rastrumConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/rastrumConfig.cmake
              ${PROJECT_BINARY_DIR}/rastrumConfigVersion.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH pkgconfig_includedir
    ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN RASTRUM_EXACT_FLAGS " " pkgconfig_flags)
set(pkgconfig_private ${RASTRUM_LINKED_LIBRARIES} ${RASTRUM_CXX_RUNTIME} ${CMAKE_DL_LIBS})
list(TRANSFORM pkgconfig_private PREPEND -l)
list(JOIN pkgconfig_private " " pkgconfig_private)
foreach(name IN LISTS pkgconfig_names)
    configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${pkgconfig_dir})
endforeach()

if(PROJECT_IS_TOP_LEVEL)
    if(WIN32)
        set(CPACK_GENERATOR ZIP)
    elseif(APPLE)
        set(CPACK_GENERATOR TGZ)
    else()
        set(CPACK_GENERATOR TGZ DEB)
    endif()
    set(CPACK_PACKAGE_CONTACT "The Rastrum contributors")
    set(CPACK_PACKAGE_DESCRIPTION
        "Draws scene files and OBJ, STL, PLY, 3MF and glTF models to PNG, with no GPU and no display.
This package holds the commands, the C libraries and their headers, and an OpenGL driver.")
    set(CPACK_PACKAGE_FILE_NAME
        rastrum-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
    set(CPACK_STRIP_FILES ON)
    set(CPACK_SOURCE_GENERATOR "")
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
    # Written out and not detected, so that a server with no use for windows needs no SDL or X.
    execute_process(COMMAND getconf GNU_LIBC_VERSION OUTPUT_VARIABLE libc ERROR_QUIET)
    string(REGEX MATCH "[0-9.]+" libc_version "${libc}")
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "libc6 (>= ${libc_version})")
    foreach(library deflate ${RASTRUM_FORMAT_LIBRARIES})
        string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", lib${library}-dev")
    endforeach()
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libsdl2-2.0-0, libegl1, libgl1, libx11-6, libx11-xcb1")
    include(CPack)
endif()
