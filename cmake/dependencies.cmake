# Each library gets one name here, however it is linked. web_dependencies.cmake gives the same names.
find_package(Boost 1.81 CONFIG REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)

# A program with the property PORTABLE gets the static form of a library, if there is one.
function(library name file header)
  string(TOUPPER ${name} upper)
  find_library(${upper}_LIBRARY ${file} ${ARGN})
  find_path(${upper}_HEADERS ${header} ${ARGN})
  if(NOT ${upper}_LIBRARY OR NOT ${upper}_HEADERS)
    return()
  endif()

  find_library(${upper}_ARCHIVE lib${file}.a)
  set(archive "$<$<BOOL:${${upper}_ARCHIVE}>:${${upper}_ARCHIVE}>")
  add_library(lib::${name} INTERFACE IMPORTED)
  target_include_directories(lib::${name} INTERFACE "${${upper}_HEADERS}")
  target_link_libraries(lib::${name} INTERFACE
    "$<IF:$<BOOL:$<TARGET_PROPERTY:PORTABLE>>,${archive},${${upper}_LIBRARY}>")
endfunction()

library(archive archive archive.h REQUIRED)  # Only here, like seccomp.
library(fmt fmt fmt/core.h REQUIRED)
library(isal isal isa-l/igzip_lib.h)  # It unpacks gzip faster than zlib does.
library(lzma lzma lzma.h REQUIRED)
library(magic magic magic.h REQUIRED)
library(seccomp seccomp seccomp.h REQUIRED)  # Only here: under Emscripten no process is started.
library(utf8proc utf8proc utf8proc.h REQUIRED)
library(yaml yaml-cpp yaml-cpp/yaml.h REQUIRED)
library(zlib z zlib.h REQUIRED)
library(zstd zstd zstd.h REQUIRED)
