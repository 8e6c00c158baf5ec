cmake_minimum_required(VERSION 3.22)
project(fairloft VERSION 0.1.0 LANGUAGES CXX)

option(FAIRLOFT_TESTS "Build the tests and benchmarks" OFF)
option(FAIRLOFT_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${FAIRLOFT_WERROR}>:-Werror>)

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Readers REQUIRED IMPORTED_TARGET uchardet libzip pugixml freexl)
include(cmake/OpenCascade.cmake)
include(cmake/WebAssets.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(fairloft ${library_sources} ${web_assets})
target_include_directories(fairloft PUBLIC include PRIVATE src)
target_compile_features(fairloft PUBLIC cxx_std_20)
target_compile_definitions(fairloft PRIVATE FAIRLOFT_VERSION="${PROJECT_VERSION}")
target_link_libraries(fairloft PRIVATE Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json TBB::tbb
                      PkgConfig::Readers open_cascade)

# For the program and the tests, which use the library's inner headers too.
add_library(fairloft_internal INTERFACE)
target_include_directories(fairloft_internal INTERFACE src)
target_link_libraries(fairloft_internal INTERFACE fairloft fmt::fmt)

file(GLOB program_sources CONFIGURE_DEPENDS app/*.cpp)
add_executable(fairloft_program ${program_sources})
set_target_properties(fairloft_program PROPERTIES OUTPUT_NAME fairloft)
target_compile_definitions(fairloft_program PRIVATE FAIRLOFT_VERSION="${PROJECT_VERSION}")
target_link_libraries(fairloft_program PRIVATE fairloft_internal CLI11::CLI11)

if(FAIRLOFT_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
