# The same libraries for Emscripten. scripts/web-engine lays out their headers and sources.
set(from "${PAGELAB_WEB_LIBRARIES}")

foreach(name Boost::headers CLI11::CLI11 lib::fmt nlohmann_json::nlohmann_json Threads::Threads)
  add_library(${name} INTERFACE IMPORTED)
  target_include_directories(${name} INTERFACE "${from}/include")
endforeach()
target_compile_definitions(lib::fmt INTERFACE FMT_HEADER_ONLY)

function(library_from name headers)
  file(GLOB sources ${ARGN})
  string(MAKE_C_IDENTIFIER ${name} target)
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} SYSTEM PUBLIC "${headers}")
  target_compile_options(${target} PRIVATE -w)
  add_library(${name} ALIAS ${target})
endfunction()

enable_language(C)
library_from(lib::yaml "${from}/yaml-cpp/include" "${from}/yaml-cpp/src/*.cpp")
set_target_properties(lib__yaml PROPERTIES COMPILE_OPTIONS "-w;-Os;-include;cstdint")
library_from(lib::utf8proc "${from}/utf8proc" "${from}/utf8proc/utf8proc.c")
library_from(lib::zlib "${from}/zlib" "${from}/zlib/[acditz]*.c")
library_from(lib::magic "${from}/include" "${from}/file/src/encoding.c" "${CMAKE_CURRENT_LIST_DIR}/web_magic.c")
target_include_directories(lib__magic PRIVATE "${from}/file/src")
target_compile_definitions(lib__magic PRIVATE HAVE_STDINT_H HAVE_INTTYPES_H HAVE_UNISTD_H)
library_from(lib::zstd "${from}/libzstd/lib"
  "${from}/libzstd/lib/common/*.c" "${from}/libzstd/lib/*compress/*.c")
target_compile_options(lib__zstd PRIVATE -Os)

set(BUILD_SHARED_LIBS OFF)
set(BUILD_TESTING OFF CACHE BOOL "")
foreach(off XZ_THREADS XZ_NLS XZ_SANDBOX ENABLE_THREADS)
  set(${off} no CACHE STRING "")
endforeach()
set(HAVE_GETOPT_LONG "" CACHE INTERNAL "")  # So xz 5.4 leaves out its programs, whose names clash here.
add_subdirectory("${from}/xz-utils" xz EXCLUDE_FROM_ALL)
target_include_directories(liblzma SYSTEM INTERFACE "$<BUILD_INTERFACE:${from}/xz-utils/src/liblzma/api>")
add_library(lib::lzma ALIAS liblzma)
