add_layer(support
  USES Boost::headers lib::fmt
  NEEDS Threads::Threads lib::magic lib::lzma lib::utf8proc lib::zlib lib::zstd ${CMAKE_DL_LIBS})

if(NOT EMSCRIPTEN)
  target_link_libraries(support PRIVATE lib::archive lib::seccomp)
endif()

# The portable program has its own copy of this one file, without ISA-L.
set_source_files_properties(io/codec.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(TARGET lib::isal)
  target_compile_definitions(support PRIVATE PAGELAB_ISAL)
  target_link_libraries(support PRIVATE lib::isal)
endif()
