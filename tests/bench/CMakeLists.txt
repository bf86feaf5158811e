# The programs of scripts/bench, and the Mesa peer where OSMesa is installed.

add_library(bench_support STATIC subject.c shapes.c writing.c)
target_link_libraries(bench_support PUBLIC rastrum::scene)

function(add_bench_program name library)
    add_executable(bench_${name} ${name}.c ${ARGN})
    target_link_libraries(bench_${name} PRIVATE ${library})
endfunction()

add_bench_program(loading rastrum::scene)
add_bench_program(make_scenes bench_support)
add_bench_program(make_model bench_support)
add_bench_program(ratios bench_support user_phong.c)
add_bench_program(scaling bench_support)
target_link_options(bench_scaling PRIVATE LINKER:--wrap=rsti_pool_run,--wrap=rsti_pool_run_rows)

if(NOT TARGET rastrum::OSMesa)
    return()
endif()

add_library(bench_mesa STATIC recording.c mesa.c mesa_shader.c mesa_state.c)
target_link_libraries(bench_mesa PUBLIC bench_support rastrum::OSMesa Threads::Threads)
target_link_options(bench_mesa INTERFACE
    LINKER:--wrap=rst_texture_create,--wrap=rst_pass_begin,--wrap=rst_draw_surface)

add_bench_program(peer bench_mesa)
add_bench_program(versus bench_mesa)
rastrum_find_library(mujoco mujoco/mujoco.h)
if(TARGET rastrum::mujoco)
    add_bench_program(mujoco "bench_support;rastrum::mujoco;rastrum::OSMesa")
endif()
find_package(OpenGL QUIET)
find_package(GLUT QUIET)
if(TARGET GLUT::GLUT AND TARGET OpenGL::GL)
    add_bench_program(first_frame "GLUT::GLUT;OpenGL::GL")
endif()
rastrum_add_cmocka_test(differential differential_test.c LIBRARIES bench_mesa)
rastrum_add_test(bench bash ${CMAKE_CURRENT_SOURCE_DIR}/programs.sh)
set_tests_properties(differential bench PROPERTIES LABELS "mesa;nosanitize")
