// What the fields of a line are, as in "_ address*512 size op".
#pragma once

#include <optional>

#include "mmu/types.hpp"
#include "support/words.hpp"

namespace pagelab {

/// A `number` is checked and then ignored, and so is `same`, which must never change. A `name` is a
/// page as in a typed string.
struct Field {
  enum class Kind : std::uint8_t {
    ignored,
    number,
    page,
    address,
    key,
    name,
    op,
    pid,
    count,
    size,
    cycles,
    same
  };

  Kind kind = Kind::ignored;
  int base = 10;
  std::uint64_t multiple = 1;
  Words writes = {};  // Of an op: if there are any, only these texts are writes.
  bool optional = false;
  Words reads = {};                      // If there are any, no other text is a read.
  std::optional<std::string> only = {};  // Of `same`: what the first line has.

  /// Whether it says which page is meant.
  bool is_page() const {
    return kind == Kind::page || kind == Kind::address || kind == Kind::key || kind == Kind::name;
  }
};

struct Layout {
  std::vector<Field> fields;
  bool open_ended = false;  // Any further fields are ignored.

  static Layout parse(std::string_view text);

  std::ptrdiff_t count(Field::Kind kind) const;
  bool has(Field::Kind kind) const { return count(kind) > 0; }
  bool fits(std::size_t field_count) const;
};

/// What an op field can say.
enum class Operation : std::uint8_t { read, write, modify };

/// Nothing if `word` is no known operation.
std::optional<Operation> operation_named(std::string_view word);

}  // namespace pagelab
