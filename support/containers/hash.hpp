#pragma once

#include <cstddef>
#include <cstdint>

namespace pagelab {

/// A hash of 64 - `shift` bits. Multiplying by the golden ratio sends neighbouring keys far apart.
constexpr std::size_t fibonacci_hash(std::uint64_t key, unsigned shift) {
  return key * 0x9E3779B97F4A7C15 >> shift;
}

}  // namespace pagelab
