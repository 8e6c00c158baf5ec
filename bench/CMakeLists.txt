find_package(benchmark REQUIRED)

file(GLOB bench_sources CONFIGURE_DEPENDS *.cpp)
add_executable(fairloft_bench ${bench_sources} ../tests/support/shapes.cpp)
target_include_directories(fairloft_bench PRIVATE ../tests)
target_link_libraries(fairloft_bench PRIVATE fairloft_internal open_cascade benchmark::benchmark_main)
