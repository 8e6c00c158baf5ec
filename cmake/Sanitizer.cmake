if(FAIRLOFT_SANITIZER)
  add_compile_options(-O1 -g1 -fsanitize=${FAIRLOFT_SANITIZER} -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${FAIRLOFT_SANITIZER})
endif()
if(FAIRLOFT_SANITIZER STREQUAL "thread")
  # It would see races in oneTBB's templates, whose locks are in a library built without it.
  set_source_files_properties(src/solver/parallel.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread
                              SKIP_UNITY_BUILD_INCLUSION ON)
endif()
