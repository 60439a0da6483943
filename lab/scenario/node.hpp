#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/error.hpp"

namespace pagelab {

/// YAML that remembers where each part came from.
struct Node {
  enum class Kind : std::uint8_t { nothing, scalar, list, map };

  Kind kind = Kind::nothing;
  Place place = {};
  std::string text = {};
  std::vector<Node> items = {};  // Of a list or a map.
  std::string key = {};          // In its map, in lower case.
  std::string folder = {};       // Relative paths start here.
  std::string unfolded =
      {};                 // If `text` has # comments: the same, with the line ends that close them.
  bool is_block = false;  // `text` is the lines that follow a | in the file.
  bool is_swept = false;  // It is one of the values of a sweep.

  /// Whether it was laid over the file.
  bool is_override() const { return place.file.empty(); }

  /// The item under `name`, or null.
  const Node* find(std::string_view name) const;
  Node* find(std::string_view name);

  /// The items of a list. Anything else counts as a list of itself.
  std::vector<const Node*> each() const;

  /// `path`, as seen from where this node was written.
  std::string resolve(const std::string& path) const;

  /// On one line, without places.
  std::string dump() const;
};

inline constexpr std::size_t max_scenario_bytes = 1 << 20;

/// Parses the clean `text` of a file. Repeated keys are errors, and so is YAML past the limits.
Node parse_yaml(const std::string& text, const std::string& name, const std::string& folder);

/// Parses the value of an override, whose parts all have the same place.
Node parse_yaml_value(const std::string& text, const Place& place);

}  // namespace pagelab
