find_package(CLI11 REQUIRED)

# The commands, which the Python module runs too.
file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER command_sources EXCLUDE REGEX "/(main|cad_loader).cpp$")
add_library(fairloft_commands OBJECT ${command_sources})
target_include_directories(fairloft_commands PUBLIC .)
target_link_libraries(fairloft_commands PUBLIC fairloft_core PRIVATE CLI11::CLI11)
compile_by_folder(fairloft_commands)

if(FAIRLOFT_PROGRAM)
  add_executable(fairloft_program main.cpp cad_loader.cpp)
  target_link_libraries(fairloft_program PRIVATE fairloft_commands fairloft_core ${CMAKE_DL_LIBS})
  target_compile_definitions(fairloft_program PRIVATE FAIRLOFT_LIBRARY="$<TARGET_SONAME_FILE_NAME:fairloft>"
                             FAIRLOFT_LIBRARY_FOLDER="../${CMAKE_INSTALL_LIBDIR}")
  set_target_properties(fairloft_program PROPERTIES OUTPUT_NAME fairloft RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(fairloft_program fairloft)
endif()
