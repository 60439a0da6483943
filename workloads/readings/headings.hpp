// What a header says of a column.
#pragma once

#include <cstdint>

#include "support/words.hpp"

namespace pagelab {

/// What a column is about. `other` is known to be of no use here, such as a time.
enum class Topic : std::uint8_t { none, other, size, count, pid, op, sector, page, address, key };

struct Heading {
  std::string text;
  Topic topic = Topic::none;
  bool is_exact = false;  // It is a name of the topic, as "size" is. "key_size" only mentions it.
};

Heading heading_of(std::string_view text);

}  // namespace pagelab
