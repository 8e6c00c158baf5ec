find_package(benchmark REQUIRED)

add_executable(fairloft_bench fairing_bench.cpp ../tests/support/shapes.cpp)
target_include_directories(fairloft_bench PRIVATE ../tests)
target_link_libraries(fairloft_bench PRIVATE fairloft_internal benchmark::benchmark_main)
