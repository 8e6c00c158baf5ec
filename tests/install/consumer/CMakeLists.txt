# A project of a user. It fetches Fairloft if FAIRLOFT_URL is set, and else finds it installed.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(FAIRLOFT_URL)
  include(FetchContent)
  FetchContent_Declare(fairloft GIT_REPOSITORY ${FAIRLOFT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(fairloft)
else()
  find_package(fairloft 0.1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE fairloft::fairloft)
