# The programs, and in `common` what they share.

set(includes ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src/scene ${RASTRUM_CORE_HELPERS})

file(GLOB sources CONFIGURE_DEPENDS common/*.c)
add_library(rastrum_common STATIC ${sources}
    common/system/program_$<IF:$<BOOL:${WIN32}>,windows,posix>.c)
target_include_directories(rastrum_common PUBLIC ${includes})
target_link_libraries(rastrum_common PUBLIC rastrum::scene)

# For --version: what the build has of its optional parts, and what it lacks.
set(doors "")
foreach(door OSMesa EGL GLX)
    string(TOUPPER ${door} option)
    string(REPLACE OSMESA OPENGL option ${option})
    if(RASTRUM_${option})
        list(APPEND doors ${door})
    endif()
endforeach()
set(lacking draco meshoptimizer webp expat assimp OSMesa EGL GLX)
list(REMOVE_ITEM lacking ${RASTRUM_FORMAT_LIBRARIES} ${doors})
list(JOIN RASTRUM_FORMAT_LIBRARIES " " libraries)
list(JOIN doors " " doors)
list(JOIN lacking " " lacking)
set_property(SOURCE common/report.c PROPERTY COMPILE_DEFINITIONS
    FORMAT_LIBRARIES="${libraries}" OPENGL_DOORS="${doors}" LACKING="${lacking}")

# The command holds the report's style sheet and script, as strings.
function(read_as_c_string variable file)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    set(${variable} "\"${bytes}\"" PARENT_SCOPE)
endfunction()
read_as_c_string(style cli/report/page.css)
read_as_c_string(script cli/report/page.js)
file(CONFIGURE OUTPUT report_files.c
    CONTENT "const char REPORT_STYLE[] = @style@;\nconst char REPORT_SCRIPT[] = @script@;\n" @ONLY)

file(GLOB sources CONFIGURE_DEPENDS cli/*.c cli/report/*.c)
rastrum_add_program(cli rastrum ${sources} ${CMAKE_CURRENT_BINARY_DIR}/report_files.c)
target_link_libraries(rastrum_cli PRIVATE rastrum_common)
file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(cli/drivers.c
    PROPERTIES COMPILE_DEFINITIONS INSTALLED_DRIVERS="${libraries}/rastrum/opengl")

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

if(RASTRUM_VIEWER)
    add_subdirectory(viewer)
endif()
if(EMSCRIPTEN AND PROJECT_IS_TOP_LEVEL)
    add_subdirectory(web ${PROJECT_BINARY_DIR}/page)
endif()
