# Each library gets one name here, however it is linked. web_dependencies.cmake gives the same names.
function(library name)
  add_library(${name} INTERFACE IMPORTED)
  target_link_libraries(${name} INTERFACE ${ARGN})
endfunction()

if(PAGELAB_PORTABLE)
  set(CMAKE_FIND_LIBRARY_SUFFIXES .a)
  # Unused parts of libstdc++ would ask for a newer glibc than Ubuntu 22.04's.
  add_link_options(-static-libstdc++ -static-libgcc -Wl,--gc-sections)
endif()

find_package(Boost 1.81 CONFIG REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# The CMake packages of these two may offer only shared libraries.
find_library(YAML_LIBRARY yaml-cpp REQUIRED)
find_path(YAML_HEADERS yaml-cpp/yaml.h REQUIRED)
find_library(ZSTD_LIBRARY zstd REQUIRED)
find_path(ZSTD_HEADERS zstd.h REQUIRED)
library(lib::yaml "${YAML_LIBRARY}")
library(lib::zstd "${ZSTD_LIBRARY}")
target_include_directories(lib::yaml INTERFACE "${YAML_HEADERS}")
target_include_directories(lib::zstd INTERFACE "${ZSTD_HEADERS}")

library(lib::fmt $<IF:$<BOOL:${PAGELAB_PORTABLE}>,fmt::fmt-header-only,fmt::fmt>)
