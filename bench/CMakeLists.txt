find_package(benchmark REQUIRED)
pkg_check_modules(Spiro REQUIRED IMPORTED_TARGET libspiro)
find_library(OPEN_CASCADE_TKOffset TKOffset REQUIRED)

file(GLOB bench_sources CONFIGURE_DEPENDS *.cpp)
add_executable(fairloft_bench ${bench_sources} )
target_link_libraries(fairloft_bench PRIVATE fairloft_core fairloft_cad benchmark::benchmark_main PkgConfig::Spiro
                      ${OPEN_CASCADE_TKOffset})
compile_by_folder(fairloft_bench)
