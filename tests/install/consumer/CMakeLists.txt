# A project of a user. It fetches Fairloft if FAIRLOFT_URL is set, and else finds it installed.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(FAIRLOFT_URL)
  include(FetchContent)
  # Laid out like Fairloft's own build, so that ccache knows its objects.
  FetchContent_Declare(fairloft GIT_REPOSITORY ${FAIRLOFT_URL} GIT_TAG main
                       SOURCE_DIR ${PROJECT_BINARY_DIR}/fairloft BINARY_DIR ${PROJECT_BINARY_DIR}/fairloft/build
                       PATCH_COMMAND ${CMAKE_COMMAND} -E make_directory build)
  FetchContent_MakeAvailable(fairloft)
else()
  find_package(fairloft 0.1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE fairloft::fairloft)

add_executable(example_0_1 example_0_1.cpp interface_0_1.cpp)
target_link_libraries(example_0_1 PRIVATE fairloft::fairloft)
