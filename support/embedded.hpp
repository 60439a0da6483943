#pragma once

#include "support/words.hpp"

namespace pagelab {

/// A file that CMake's embed() builds into the program, named without its folder or ".yaml".
struct Embedded {
  std::string name;
  std::string_view text;
};

inline std::string text_named(std::string_view name, const std::vector<Embedded>& files) {
  return std::string(named("file", name, files).text);
}

}  // namespace pagelab
