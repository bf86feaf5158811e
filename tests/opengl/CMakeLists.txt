# A test opengl_NAME from each gl/NAME_test.c, which draws through OSMesa as any program would, and
# the tests of the doors themselves.

# Whatever the caller's environment says, these tests get this build's drivers.
function(use_our_drivers test)
    set(folder ${PROJECT_BINARY_DIR}/opengl)
    set_property(TEST ${test} APPEND PROPERTY ENVIRONMENT LD_LIBRARY_PATH=${folder} WINEPATH=${folder}
        __EGL_VENDOR_LIBRARY_FILENAMES=${folder}/egl_vendor.json)
endfunction()

add_library(opengl_fixture STATIC fixture.c)
target_include_directories(opengl_fixture SYSTEM PUBLIC ${RASTRUM_GL_INCLUDE_DIR})
target_link_libraries(opengl_fixture PUBLIC rastrum::osmesa rastrum::cmocka)

file(GLOB sources CONFIGURE_DEPENDS gl/*_test.c)
foreach(source IN LISTS sources)
    string(REGEX REPLACE ".*/(.*)_test.c" "opengl_\\1" name ${source})
    rastrum_add_cmocka_test(${name} ${source} CORE LIBRARIES opengl_fixture)
    use_our_drivers(${name})
endforeach()

rastrum_add_test(opengl_preprocessor_in_german
    bash ${PROJECT_SOURCE_DIR}/tests/guest/in_german.sh $<TARGET_FILE:test_opengl_preprocessor>)
use_our_drivers(opengl_preprocessor_in_german)

# These call gl/door.h themselves, and so hold the whole driver.
foreach(name drawable draw_plan)
    rastrum_add_cmocka_test(opengl_${name} ${name}_test.c CORE LIBRARIES rastrum_gl_static)
    target_include_directories(test_opengl_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src/opengl
        ${PROJECT_BINARY_DIR}/src/opengl)
    target_include_directories(test_opengl_${name} SYSTEM PRIVATE ${RASTRUM_GL_INCLUDE_DIR})
    target_compile_definitions(test_opengl_${name} PRIVATE $<$<BOOL:${WIN32}>:_GDI32_>)
endforeach()

rastrum_add_cmocka_test(opengl_glsl_code glsl_code_test.c CORE LIBRARIES rastrum_gl_static)
target_include_directories(test_opengl_glsl_code PRIVATE ${PROJECT_SOURCE_DIR}/src/opengl)

# The linker can count allocations only in what it links, so this has a door of its own.
if(RASTRUM_EVERY_TEST)
    rastrum_add_cmocka_test(opengl_steady steady_test.c fixture.c $<TARGET_OBJECTS:rastrum_osmesa> CORE
        LIBRARIES faults $<TARGET_PROPERTY:rastrum_osmesa,LINK_LIBRARIES>)
    target_include_directories(test_opengl_steady PRIVATE ${PROJECT_SOURCE_DIR}/src/opengl/osmesa/include)
endif()

add_subdirectory(random)

# The doors.
function(add_exports_test door pattern)
    rastrum_add_test(opengl_${door}_exports
        bash ${CMAKE_CURRENT_SOURCE_DIR}/exports.sh ${pattern} $<TARGET_FILE:rastrum_${door}>)
    set_tests_properties(opengl_${door}_exports PROPERTIES LABELS nosanitize)
endfunction()

function(add_x_program name door)
    add_executable(test_opengl_${name} ${name}_test.c doors.c)
    target_link_libraries(test_opengl_${name} PRIVATE ${ARGN} rastrum::X11 rastrum::cmocka Threads::Threads)
    add_dependencies(test_opengl_${name} rastrum_${door})
endfunction()

# add_x_test(<name> <program> <Xvfb's option>...)
function(add_x_test name program)
    rastrum_add_test(opengl_${name}
        bash ${CMAKE_CURRENT_SOURCE_DIR}/with_x.sh $<TARGET_FILE:test_opengl_${program}> ${ARGN})
    use_our_drivers(opengl_${name})
endfunction()

rastrum_add_cmocka_test(opengl_osmesa osmesa_test.c doors.c CORE LIBRARIES rastrum::osmesa)
use_our_drivers(opengl_osmesa)
add_exports_test(osmesa "(gl|OSMesa)[A-Z][A-Za-z0-9]*")
if(TARGET rastrum::OSMesa)
    # Mesa's header in place of ours, which shows that their numbers agree.
    target_compile_options(test_opengl_osmesa PRIVATE
        -Wno-strict-prototypes -include ${RASTRUM_OSMesa_INCLUDE_DIR}/GL/osmesa.h)
endif()

# glvnd's libraries, which lead to ours.
foreach(library EGL GL OpenGL)
    rastrum_find_library(${library})
endforeach()
if(RASTRUM_EGL AND TARGET rastrum::EGL AND TARGET rastrum::OpenGL)
    rastrum_add_cmocka_test(opengl_egl egl_test.c doors.c CORE LIBRARIES rastrum::EGL rastrum::OpenGL)
    add_dependencies(test_opengl_egl rastrum_egl)
    use_our_drivers(opengl_egl)
    add_x_program(egl_window egl rastrum::EGL rastrum::OpenGL)
    add_x_test(egl_window egl_window -screen 0 640x480x24)
    add_exports_test(egl __egl_Main)
endif()
if(RASTRUM_GLX AND TARGET rastrum::GL)
    add_x_program(glx glx rastrum::GL)
    add_x_test(glx glx -screen 0 640x480x24)
    add_x_test(glx_16_bits_unshared glx -screen 0 640x480x16 -extension MIT-SHM)
    add_exports_test(glx __glx_Main)
endif()
