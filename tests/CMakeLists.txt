find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
pkg_check_modules(Clp REQUIRED IMPORTED_TARGET clp)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER test_sources EXCLUDE REGEX "/install/consumer/")
add_executable(fairloft_tests ${test_sources})
target_include_directories(fairloft_tests PRIVATE .)
target_link_libraries(fairloft_tests PRIVATE fairloft_core fairloft_cad rapidcheck PkgConfig::Clp GTest::gtest_main)
# The tests' own code is light, and the frameworks' templates are slow to optimise.
target_compile_options(fairloft_tests PRIVATE -O0)

compile_by_folder(fairloft_tests)

include(GoogleTest)
gtest_discover_tests(fairloft_tests DISCOVERY_MODE PRE_TEST)

# Only compiled here, so that it cannot go stale; tools/fuzz builds and runs it.
add_library(fairloft_fuzz OBJECT ../fuzz/parsers_fuzz.cpp)
target_link_libraries(fairloft_fuzz PRIVATE fairloft_core)

# The same for the user's project that tests/install builds.
add_library(fairloft_consumer OBJECT install/consumer/consumer.cpp)
target_link_libraries(fairloft_consumer PRIVATE fairloft::fairloft)
