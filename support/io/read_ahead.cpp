#include "support/io/read_ahead.hpp"

#include <system_error>
#include <utility>

namespace pagelab {

ReadAhead::~ReadAhead() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_all();
  if (thread_.joinable()) thread_.join();
}

std::size_t ReadAhead::read(std::span<char> out) {
  std::size_t done = 0;
  while (done < out.size() && (!current_.last || used_ < current_.bytes.size())) {
    if (used_ == current_.bytes.size()) take_next();
    const std::size_t count = current_.bytes.copy(&out[done], out.size() - done, used_);
    used_ += count;
    done += count;
  }
  return done;
}

void ReadAhead::fill(Block& block) {
  constexpr std::size_t size = 512 << 10;
  try {
    block.bytes.resize(size);
    block.bytes.resize(file_.read(block.bytes));
    block.progress = file_.progress();
  } catch (...) {
    block.bytes.clear();
    block.error = std::current_exception();
  }
  block.last = block.bytes.size() < size;
}

void ReadAhead::work() {
  std::unique_lock lock(mutex_);
  for (bool last = false; !last;) {
    changed_.wait(lock, [&] { return stopping_ || !spare_.empty(); });
    if (stopping_) return;
    Block block = std::move(spare_.front());
    spare_.pop_front();
    lock.unlock();
    fill(block);
    lock.lock();
    last = block.last;
    filled_.push_back(std::move(block));
    changed_.notify_all();
  }
}

void ReadAhead::take_next() {
  used_ = 0;
  try {
    // The thread starts only after the first block, so a short file needs none.
    if (!thread_.joinable() && !current_.bytes.empty()) thread_ = std::thread([this] { work(); });
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): one thread will do.
  }
  if (thread_.joinable()) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return !filled_.empty(); });
    spare_.push_back(std::exchange(current_, std::move(filled_.front())));
    filled_.pop_front();
    changed_.notify_all();
  } else {
    fill(current_);
  }
  if (current_.error) std::rethrow_exception(current_.error);
}

}  // namespace pagelab
