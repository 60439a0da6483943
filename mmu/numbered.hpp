#pragma once

#include <cstdint>

namespace pagelab {

/// An access to a page that is known by its place in a list of pages.
struct Numbered {
  std::uint32_t page : 31;
  std::uint32_t writes : 1;
};

}  // namespace pagelab
