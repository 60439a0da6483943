// The one runner of child processes. Nothing that it starts outlives it.
#pragma once

#include <mutex>

#include "support/io/input_file.hpp"
#include "support/process/supervisor.hpp"

namespace pagelab {

/// What a job with limits wrote, and how it ended.
struct Outcome {
  Ending ending;
  std::string out;
  std::string err;  // If it is long, only its start and its end.
};

/// A running job. Any thread may start one. Where the machine fails it, and so its ending would say
/// nothing of the job itself, there is an IoError.
class Child {
 public:
  explicit Child(const Job& job);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  /// Kills the job, if it still runs.
  ~Child();

  /// Pagelab's end of the channel, a socket.
  FileHandle& channel() { return channel_; }

  /// For a job with limits: reads all that it writes, until it ends.
  Outcome collect(const Limits& limits);
  Ending wait();

 private:
  void stop();
  void await_report();

  std::string program_;
  int supervisor_ = -1;
  FileHandle lifeline_;
  FileHandle channel_;
  FileHandle out_;
  FileHandle err_;
  JobReport report_;
};

/// Runs a job that has limits.
inline Outcome run_to_end(const Job& job) { return Child(job).collect(*job.limits); }

/// Hold it while a program's file is open for writing. A child that started then would inherit the
/// descriptor, and until it had closed that, the program could not run.
std::unique_lock<std::mutex> hold_back_children();

/// Throws, naming `what` needs it, where there are no child processes: under WebAssembly.
void require_processes(std::string_view what);

bool is_installed(const std::string& program);

}  // namespace pagelab
