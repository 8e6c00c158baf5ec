# Puts the report's script and style, and three.js, into a source file, so that a page needs nothing beside it.
find_path(THREE_JS three.min.js PATHS /usr/share/javascript/three /usr/local/share/javascript/three REQUIRED)

set(web_assets_text "#include \"report/page/assets.h\"\n\nnamespace fairloft {\n")
function(embed name)
  set(text "")
  foreach(path ${ARGN})
    file(READ ${path} part)
    string(APPEND text "${part}\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  endforeach()
  set(web_assets_text "${web_assets_text}const char* const ${name} = R\"fairloft(${text})fairloft\";\n" PARENT_SCOPE)
endfunction()

set(web ${PROJECT_SOURCE_DIR}/web)
embed(kPageStyle ${web}/page.css)
embed(kFigureScript ${web}/common.js ${web}/figure.js)
embed(kSceneScript ${THREE_JS}/three.min.js ${THREE_JS}/examples/js/controls/OrbitControls.js ${web}/scene.js)

set(web_assets ${PROJECT_BINARY_DIR}/web_assets.cpp)
file(WRITE ${web_assets}.new "${web_assets_text}}\n")
configure_file(${web_assets}.new ${web_assets} COPYONLY)
set_source_files_properties(${web_assets} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
