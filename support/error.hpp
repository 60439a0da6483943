// The two ways that pagelab fails. Each has its own exit status.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <utility>

#include "support/words.hpp"

namespace pagelab {

/// Where input came from: "lab.yaml:4", "gcc.trace:1207" or "--frames".
using Place = std::string;

/// Bad input or usage. It may be thrown without a place, for `at` to add one.
class InputError : public std::runtime_error {
 public:
  InputError(const Place& place, const std::string& cause)
      : std::runtime_error(place.empty() ? cause : place + ": " + cause), placed_(!place.empty()) {}

  InputError at(const Place& place) const { return placed_ ? *this : InputError(place, what()); }

  /// The same, with `more` after its message.
  InputError with(const std::string& more) const {
    InputError longer("", what() + more);
    longer.placed_ = placed_;
    return longer;
  }

 private:
  bool placed_;
};

/// A failure to read, to write or to get memory.
class IoError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class... Args>
[[noreturn]] void fail_at(const Place& place, fmt::format_string<Args...> cause, Args&&... args) {
  throw InputError(place, fmt::format(cause, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> cause, Args&&... args) {
  fail_at("", cause, std::forward<Args>(args)...);
}

/// Runs `work`, and blames `place` for any input error that names no place of its own.
template <class Work>
auto at(const Place& place, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw error.at(place);
  }
}

}  // namespace pagelab
