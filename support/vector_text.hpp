// Text, sixteen bytes at a time. The compiler's vector types become SSE, AVX, NEON or WebAssembly.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

namespace pagelab {

static_assert(std::endian::native == std::endian::little);

using Bytes16 = signed char __attribute__((vector_size(16)));
using Unsigned16 = unsigned char __attribute__((vector_size(16)));
using Pairs8 = std::uint16_t __attribute__((vector_size(16)));
using Quads4 = std::uint32_t __attribute__((vector_size(16)));
using Halves2 = std::uint64_t __attribute__((vector_size(16)));

template <class T>
T load(const void* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

/// One bit for each lane of a comparison's result.
inline std::uint64_t bits_of(Bytes16 lanes) {
#ifdef __SSE2__
  using Chars16 = char __attribute__((vector_size(16)));
  return static_cast<std::uint32_t>(__builtin_ia32_pmovmskb128(std::bit_cast<Chars16>(lanes)));
#else
  const auto gathered = [](std::uint64_t half) {
    return (half & 0x8080808080808080) * 0x0002040810204081 >> 56;
  };
  const auto halves = std::bit_cast<Halves2>(lanes);
  return gathered(halves[0]) | gathered(halves[1]) << 8;
#endif
}

/// For each of 16 bytes, the characters that it may be.
class Allowed16 {
 public:
  /// `count` characters from `first`, and the first `letters` letters in either case.
  void allow(std::size_t lane, char first, int count, int letters) {
    shift_[lane] = static_cast<unsigned char>(0x80 - first);
    limit_[lane] = static_cast<signed char>(count - 0x80);
    letter_limit_[lane] = static_cast<signed char>(letters - 0x80);
  }

  /// A shift moves each range to the bottom of the signed bytes, so one comparison tests it.
  Bytes16 matches(Bytes16 text) const {
    const auto bytes = std::bit_cast<Unsigned16>(text);
    return (std::bit_cast<Bytes16>(bytes + shift_) < limit_) |
           (std::bit_cast<Bytes16>((bytes | 0x20) + (0x80 - 'a')) < letter_limit_);
  }

 private:
  Unsigned16 shift_{};
  Bytes16 limit_ = Bytes16{} - 0x7F - 1;  // Nothing is allowed at first.
  Bytes16 letter_limit_ = limit_;
};

/// Reads a number of up to 16 digits, which are known to be digits of its base.
class Digits16 {
 public:
  Digits16() = default;
  Digits16(std::size_t count, std::uint64_t base)
      : by_pairs_(Pairs8{} + static_cast<std::uint16_t>(1 + (base << 8))),
        by_quads_(Quads4{} + static_cast<std::uint32_t>(1 + (base * base << 16))),
        by_halves_(1 + (base * base * base * base << 32)),
        weight_of_first_half_((by_halves_ >> 32) * (by_halves_ >> 32)) {
    for (std::size_t lane = 16 - count; lane < 16; ++lane) kept_[lane] = 0x0F;
  }

  /// The digits end at `end`. Each product joins neighbours: into pairs, fours, and then eights.
  std::uint64_t before(const char* end) const {
    const auto text = load<Bytes16>(end - 16);
    const auto digits =
        (std::bit_cast<Unsigned16>(text) + std::bit_cast<Unsigned16>((text > '9') & 9)) & kept_;
    const Pairs8 pairs = std::bit_cast<Pairs8>(digits) * by_pairs_ >> 8;
    const auto halves = std::bit_cast<Halves2>(std::bit_cast<Quads4>(pairs) * by_quads_ >> 16);
    return (halves[0] * by_halves_ >> 32) * weight_of_first_half_ + (halves[1] * by_halves_ >> 32);
  }

 private:
  Unsigned16 kept_{};
  Pairs8 by_pairs_{};
  Quads4 by_quads_{};
  std::uint64_t by_halves_ = 0;
  std::uint64_t weight_of_first_half_ = 0;
};

}  // namespace pagelab
