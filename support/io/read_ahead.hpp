#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "support/io/input_file.hpp"

namespace pagelab {

/// Reads a file on a thread of its own, a few blocks ahead. An error comes out where it lies.
class ReadAhead {
 public:
  explicit ReadAhead(InputFile file) : file_(std::move(file)) {}
  ReadAhead(const ReadAhead&) = delete;
  ReadAhead& operator=(const ReadAhead&) = delete;
  ~ReadAhead();

  /// As InputFile::read.
  std::size_t read(std::span<char> out);
  /// Only before any `read`.
  InputFile& file() { return file_; }
  double progress() const { return current_.progress; }

 private:
  struct Block {
    std::string bytes;
    double progress = 0;
    bool last = false;
    std::exception_ptr error;
  };

  void fill(Block& block);
  void work();
  void take_next();

  InputFile file_;
  Block current_;
  std::size_t used_ = 0;  // Of the current block.

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Block> filled_;
  std::deque<Block> spare_{4};
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace pagelab
