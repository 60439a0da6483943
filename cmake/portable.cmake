# The tarball's program: the usual objects, linked so that they need no library but glibc.
# Debian has no static {fmt} or ISA-L. So {fmt} is compiled from its headers, and zlib unpacks gzip.
set(fmt_source "${PROJECT_BINARY_DIR}/fmt.cpp")
file(CONFIGURE OUTPUT "${fmt_source}" CONTENT "#define FMT_HEADER_ONLY\n#include <fmt/format.h>\n")
set_source_files_properties("${fmt_source}" PROPERTIES COMPILE_OPTIONS -fkeep-inline-functions)

add_executable(portable EXCLUDE_FROM_ALL cli/main.cpp support/io/codec.cpp "${fmt_source}")
set_target_properties(portable PROPERTIES
  PORTABLE ON OUTPUT_NAME pagelab RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/for-tarball"
  EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(portable PRIVATE cli)
# The static libmagic asks for bzip2, and libarchive also for Nettle.
target_link_libraries(lib::archive INTERFACE
  "$<$<BOOL:$<TARGET_PROPERTY:PORTABLE>>:-l:libnettle.a;-l:libbz2.a;lib::lzma;lib::zlib;lib::zstd>")
target_link_libraries(lib::magic INTERFACE "$<$<BOOL:$<TARGET_PROPERTY:PORTABLE>>:-l:libbz2.a>")
# Unused parts of libstdc++ would ask for a newer glibc than Ubuntu 22.04's.
target_link_options(portable PRIVATE -static-libstdc++ -static-libgcc -Wl,--gc-sections)
