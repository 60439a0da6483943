#pragma once

#include <algorithm>
#include <coroutine>
#include <exception>
#include <utility>
#include <vector>

#include "workloads/source.hpp"

namespace pagelab {

/// A coroutine that makes references with co_yield, so that a generator reads like the program it
/// models. It pauses after each batch, so length costs no memory.
class Stream {
 public:
  struct Pause : std::suspend_always {
    bool go_on = false;
    bool await_ready() const noexcept { return go_on; }
  };

  struct promise_type {
    std::vector<Reference> batch;
    std::exception_ptr error;

    Pause yield_value(const Reference& reference) {
      batch.push_back(reference);
      return {{}, batch.size() < Source::batch_size};
    }
    Stream get_return_object() { return Stream(Handle::from_promise(*this)); }
    std::suspend_always initial_suspend() const noexcept { return {}; }
    std::suspend_always final_suspend() const noexcept { return {}; }
    void return_void() const {}
    void unhandled_exception() { error = std::current_exception(); }
  };

  Stream(Stream&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
  ~Stream() {
    if (handle_) handle_.destroy();
  }

  Batch next() {
    promise_type& promise = handle_.promise();
    promise.batch.clear();
    if (!handle_.done()) handle_.resume();
    if (promise.error) std::rethrow_exception(promise.error);
    return promise.batch;
  }

 private:
  using Handle = std::coroutine_handle<promise_type>;
  explicit Stream(Handle handle) : handle_(handle) {}

  Handle handle_;
};

/// A source over the stream that `start(legend)` returns. Its `length` is 0 if unknown.
class StreamSource final : public Source {
 public:
  template <class Start>
  explicit StreamSource(const Start& start, std::uint64_t length = 0)
      : Source(), stream_(start(legend)), length_(length) {}

  Batch next() override {
    const Batch batch = stream_.next();
    made_ += batch.size();
    return batch;
  }

  void expect_at_least(std::uint64_t length) { length_ = length; }
  std::uint64_t least_length() const override { return length_; }
  double progress() const override {
    return length_ == 0 ? 0
                        : std::min(static_cast<double>(made_) / static_cast<double>(length_), 1.0);
  }

 private:
  Stream stream_;
  std::uint64_t length_;
  std::uint64_t made_ = 0;
};

}  // namespace pagelab
