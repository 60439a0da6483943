// What the files that describe keys share.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "lab/scenario/keys.hpp"

namespace pagelab {

using Shape = Key::Shape;

inline Key shaped(Shape shape, std::string name, std::string help, std::vector<Key> children = {}) {
  return {Option::text(std::move(name), std::move(help)), shape, std::move(children)};
}

inline Key worked_out(Option option) {
  return {.option = std::move(option), .may_be_unknown = true};
}

Key translate_keys();
Key grade_keys();
Key program_keys();

}  // namespace pagelab
