cmake_minimum_required(VERSION 3.22)
project(fairloft VERSION 0.2.0 DESCRIPTION "Fair curves and lofted surfaces through points" LANGUAGES CXX)

option(FAIRLOFT_PROGRAM "Build the program" ${PROJECT_IS_TOP_LEVEL})
option(FAIRLOFT_PYTHON "Build the Python module" OFF)
option(FAIRLOFT_TESTS "Build the tests and benchmarks" OFF)
option(FAIRLOFT_WERROR "Treat compiler warnings as errors" OFF)

set(FAIRLOFT_SANITIZER "" CACHE STRING "address, undefined or thread")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# Without fused operations, every processor gives the same digits.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${FAIRLOFT_WERROR}>:-Werror>
                    -Wno-psabi -fno-semantic-interposition -fno-math-errno -ffp-contract=off)
add_compile_definitions(FAIRLOFT_VERSION="${PROJECT_VERSION}")

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Readers REQUIRED IMPORTED_TARGET uchardet libzip pugixml tomlplusplus yaml-cpp)
find_path(NANOFLANN_INCLUDE nanoflann.hpp REQUIRED)
include(GNUInstallDirs)
include(cmake/OpenCascade.cmake)
include(cmake/Sanitizer.cmake)
include(cmake/Units.cmake)
include(cmake/WebAssets.cmake)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB cad_sources CONFIGURE_DEPENDS src/cad/*.cpp)
list(REMOVE_ITEM core_sources ${cad_sources})
add_library(fairloft_core OBJECT ${core_sources} ${web_assets})
target_include_directories(fairloft_core PUBLIC include src)
target_include_directories(fairloft_core SYSTEM PRIVATE ${NANOFLANN_INCLUDE})
target_link_libraries(fairloft_core PUBLIC fmt::fmt PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json TBB::tbb
                      PkgConfig::Readers)
add_library(fairloft_cad OBJECT ${cad_sources})
target_link_libraries(fairloft_cad PUBLIC fairloft_core open_cascade)
compile_by_folder(fairloft_core fairloft_cad)

# What users link. It exports the public headers' functions alone.
add_library(fairloft SHARED)
add_library(fairloft::fairloft ALIAS fairloft)
target_link_libraries(fairloft PRIVATE fairloft_core fairloft_cad)
target_include_directories(fairloft PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(fairloft PUBLIC cxx_std_20)
target_link_options(fairloft PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/packaging/exports.map)
# The public structs grow from release to release, so a program must not load the library of another.
set_target_properties(fairloft PROPERTIES VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

if(FAIRLOFT_PROGRAM OR FAIRLOFT_PYTHON)
  add_subdirectory(app)
endif()
if(FAIRLOFT_PYTHON)
  add_subdirectory(python)
endif()
if(FAIRLOFT_PROGRAM)
  include(cmake/Install.cmake)
endif()
if(FAIRLOFT_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
