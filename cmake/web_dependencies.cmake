# The same libraries for Emscripten. scripts/web-engine lays out their headers and sources.
set(from "${PAGELAB_WEB_LIBRARIES}")

foreach(name Boost::headers CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
  add_library(${name} INTERFACE IMPORTED)
  target_include_directories(${name} INTERFACE "${from}/include")
endforeach()
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)

function(library_from name headers)
  file(GLOB sources ${ARGN})
  string(MAKE_C_IDENTIFIER ${name} target)
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} SYSTEM PUBLIC "${headers}")
  target_compile_options(${target} PRIVATE -w)
  add_library(${name} ALIAS ${target})
endfunction()

enable_language(C)
library_from(yaml-cpp::yaml-cpp "${from}/yaml-cpp/include" "${from}/yaml-cpp/src/*.cpp")
set_target_properties(yaml_cpp__yaml_cpp PROPERTIES COMPILE_OPTIONS "-w;-Os;-include;cstdint")
library_from(ZLIB::ZLIB "${from}/zlib" "${from}/zlib/[acditz]*.c")
library_from(zstd::libzstd_shared "${from}/libzstd/lib"
  "${from}/libzstd/lib/common/*.c" "${from}/libzstd/lib/*compress/*.c")
target_compile_options(zstd__libzstd_shared PRIVATE -Os)

set(BUILD_SHARED_LIBS OFF)
set(BUILD_TESTING OFF CACHE BOOL "")
foreach(off XZ_THREADS XZ_NLS XZ_SANDBOX ENABLE_THREADS)
  set(${off} no CACHE STRING "")
endforeach()
add_subdirectory("${from}/xz-utils" xz EXCLUDE_FROM_ALL)
target_include_directories(liblzma SYSTEM INTERFACE "${from}/xz-utils/src/liblzma/api")
add_library(LibLZMA::LibLZMA ALIAS liblzma)
