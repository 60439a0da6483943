# Makes the current folder one library, from all the sources below it.
#
# Its headers are reached through a link in a folder of their own, so a layer can include only the
# layers that it USES. An include that runs the wrong way does not compile.
# In an OUTER layer, nothing runs once per reference.
function(add_layer name)
  cmake_parse_arguments(layer OUTER "" "USES;NEEDS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "*.cpp")
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${name} STATIC ${sources})
  compile_by_folder(${name} ${sources})

  set(headers "${PROJECT_BINARY_DIR}/include/${name}")
  file(MAKE_DIRECTORY "${headers}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${headers}/${name}" SYMBOLIC)
  target_include_directories(${name} PUBLIC "${headers}")
  target_link_libraries(${name} PUBLIC ${layer_USES} PRIVATE ${layer_NEEDS})
  if(layer_OUTER)
    compile_as_outer(${name})
    target_precompile_headers(${name} REUSE_FROM outer_headers)
  else()
    target_precompile_headers(${name} REUSE_FROM inner_headers)
  endif()
endfunction()

# Compiles the sources of each folder as one unit, since headers take most of the time.
# So two files in a folder cannot use one name, even in unnamed namespaces.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PAGELAB_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    get_filename_component(folder "${source}" DIRECTORY)
    get_filename_component(group "${folder}" NAME)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endforeach()
endfunction()

# The JSON and flag libraries are slow to optimize.
function(compile_as_outer target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:$<IF:$<BOOL:${EMSCRIPTEN}>,-Os,-O1>>)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Tested>:-O0>)
  if(NOT EMSCRIPTEN)
    # Or the linker moves std::cerr into the program, where a compiled plug-in does not look for it.
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endif()
endfunction()

# Builds the files that match the further arguments into `target`, behind a C++ function `name`.
function(embed target name)
  set(files "")
  foreach(pattern IN LISTS ARGN)
    file(GLOB found CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${pattern}")
    list(APPEND files ${found})
  endforeach()
  set(script "${PROJECT_SOURCE_DIR}/cmake/embed.cmake")
  add_custom_command(
    OUTPUT embedded_${name}.cpp
    COMMAND "${CMAKE_COMMAND}" -Dname=${name} "-Dfiles=${files}" -P "${script}"
    DEPENDS ${files} "${script}"
    VERBATIM)
  target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/embedded_${name}.cpp")
endfunction()
