#pragma once

#include "support/host.hpp"
#include "teaching/play.hpp"
#include "teaching/plugin/build.hpp"

namespace pagelab {

/// A C or C++ plug-in, built a second time with AddressSanitizer. pagelab itself is not built so,
/// and cannot load it. A small program makes the same calls in its place.
class Sanitizer {
 public:
  /// Gives a notice if a plug-in that needs the check cannot have it.
  Sanitizer(const std::string& file, Host& host);

  /// The plug-in's first misuse of memory while it makes these moves, in words, or "".
  std::string misuse(const Exercise& exercise, const std::vector<Move>& moves,
                     const Limits& limits);

 private:
  Outcome replay(const Words& arguments, const Limits& limits) const;

  std::string file_;
  Host& host_;
  TemporaryFolder folder_;
  std::string program_;  // Empty if there is none.
  std::string calls_ = folder_.file("calls");
};

}  // namespace pagelab
