find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

pybind11_add_module(fairloft_python NO_EXTRAS core.cpp)
target_link_libraries(fairloft_python PRIVATE fairloft_commands fairloft_core fairloft_cad)

# The build folder's python/ can stand on PYTHONPATH.
set(package ${CMAKE_CURRENT_BINARY_DIR}/fairloft)
set_target_properties(fairloft_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB package_files CONFIGURE_DEPENDS fairloft/*.py*)
foreach(file ${package_files})
  configure_file(${file} ${package}/ COPYONLY)
endforeach()
