#pragma once

#include "support/process/child.hpp"

namespace pagelab {

/// A program that reads requests from its channel, and writes lines of replies to it.
class Conversation {
 public:
  /// The `job` must have a channel.
  explicit Conversation(const Job& job) : child_(job) {}

  /// It may be held back until the next `hear`. If the program has ended, it is dropped.
  void say(std::string_view bytes);
  /// The next line, or nothing once the program has ended. An endless one is cut short.
  std::optional<std::string> hear();
  /// After that: how it ended.
  Ending end() { return child_.wait(); }

 private:
  void send_unsaid();

  Child child_;
  std::string unsaid_;
};

}  // namespace pagelab
