# The libraries' headers are parsed once for the inner layers, and once for the outer ones.
set(usual_headers
  <algorithm> <array> <atomic> <bit> <chrono> <cmath> <deque> <filesystem> <fstream> <functional>
  <list> <map> <memory> <mutex> <numeric> <optional> <set> <span> <sstream> <string> <thread>
  <unordered_map> <variant> <vector> <boost/unordered/unordered_flat_map.hpp> <fmt/core.h>)

function(precompile name)
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/${name}.cpp" CONTENT "")
  add_library(${name} OBJECT "${PROJECT_BINARY_DIR}/${name}.cpp")
  target_link_libraries(${name} PRIVATE Boost::headers lib::fmt nlohmann_json::nlohmann_json)
  target_precompile_headers(${name} PRIVATE ${usual_headers} ${ARGN})
endfunction()

precompile(inner_headers)
precompile(outer_headers <boost/describe.hpp> <boost/mp11/algorithm.hpp> <nlohmann/json.hpp>)
compile_as_outer(outer_headers)
