rastrum_add_program(cli rastrum main.c bench.c compare.c compare_folders.c frame_writer.c info.c
    progress.c render.c test.c test_folder.c test_report.c test_suite.c thumbnail.c
    thumbnail_list.c tolerance_flags.c trace.c view.c views.c)
target_link_libraries(rastrum_cli PRIVATE rastrum_options)

# Loading Draco and the C++ library would double the command's start-up, so it takes their archives.
option(RASTRUM_STATIC_DRACO "Link Draco and libstdc++ into the command" ON)
if(RASTRUM_DRACO AND RASTRUM_STATIC_DRACO AND NOT RASTRUM_SANITIZE
   AND CMAKE_SYSTEM_NAME STREQUAL Linux AND stdc++ IN_LIST RASTRUM_CXX_RUNTIME)
    find_library(RASTRUM_draco_ARCHIVE libdraco.a)
    find_library(RASTRUM_stdcxx_ARCHIVE libstdc++.a HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
    mark_as_advanced(RASTRUM_draco_ARCHIVE RASTRUM_stdcxx_ARCHIVE)
    if(RASTRUM_draco_ARCHIVE AND RASTRUM_stdcxx_ARCHIVE)
        target_link_libraries(rastrum_cli PRIVATE
            rastrum::scene ${RASTRUM_draco_ARCHIVE} ${RASTRUM_stdcxx_ARCHIVE})
        target_link_options(rastrum_cli PRIVATE -static-libgcc LINKER:--as-needed)
        if(RASTRUM_INSTALL)
            install(FILES /usr/share/doc/libdraco-dev/copyright TYPE DOC RENAME LICENSE.draco OPTIONAL)
        endif()
    endif()
endif()
