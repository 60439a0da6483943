#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "policies/memory.hpp"

namespace pagelab {

/// What a policy knows, as rows of pages and a few values. Labels are string literals.
///
/// Step tables print it. Exact ratios rename its pages and take two equal descriptions for one
/// state, so it must hold all that the policy's choices depend on, and no absolute time.
struct State {
  struct Item {
    Page page;
    std::optional<std::int64_t> note = {};
  };
  enum class Shape : std::uint8_t { list, queue, stack, ring };
  struct Row {
    std::string_view label;
    std::vector<Item> items;
    Shape shape = Shape::list;
  };
  struct Value {
    std::string_view label;
    double number;
  };

  std::vector<Row> rows;
  std::vector<Value> values;
  std::string_view not_finite;         // If there are too many states to search: why.
  std::size_t most_ghosts = SIZE_MAX;  // Of each queue. A step has no room for thousands.
  std::size_t ghosts_left_out = 0;

  void add(std::string_view label, std::vector<Item> items) {
    rows.push_back({label, std::move(items)});
  }

  void add(std::string_view label, Memory memory, const std::vector<Frame>& frames) {
    add(label, memory, frames, [](Frame) { return std::nullopt; });
  }

  /// A row in which each page carries `note(frame)`.
  template <class Note>
  void add(std::string_view label, Memory memory, const std::vector<Frame>& frames,
           const Note& note) {
    rows.push_back({label, {}});
    for (const Frame frame : frames) rows.back().items.push_back({memory.page(frame), note(frame)});
  }

  /// A row in which each page carries its R bit.
  void add_bits(std::string_view label, Memory memory, const std::vector<Frame>& frames) {
    add(label, memory, frames, [&](Frame frame) { return memory.referenced(frame); });
  }

  /// How a page draws the last row.
  void draw_as(Shape shape) { rows.back().shape = shape; }

  void set(std::string_view label, auto number) {
    values.push_back({label, static_cast<double>(number)});
  }
};

}  // namespace pagelab
