add_executable(bench_loading loading.c)
target_link_libraries(bench_loading PRIVATE rastrum::scene)
