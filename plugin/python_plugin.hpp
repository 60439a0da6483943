// A plug-in in Python. pagelab_hooks.py is at the other end of a channel, or else
// library_host.cpp, which answers for a graded library in the same way.
#pragma once

#include "plugin/runtime.hpp"
#include "support/words.hpp"

namespace pagelab {

class HostChannel {
 public:
  virtual ~HostChannel() = default;

  /// It may be held back until the next `hear`.
  virtual void say(std::string_view bytes) = 0;
  /// The next reply. It is an error if Python has stopped.
  virtual std::string hear() = 0;
};

/// It starts host.py, in a job with a channel.
Words python_host_command(const std::string& file);

/// Errors name `file`. The plug-in does not run ahead, unless its caller says so in the traits.
std::unique_ptr<Runtime> open_python(const std::string& file, std::unique_ptr<HostChannel> channel);

}  // namespace pagelab
