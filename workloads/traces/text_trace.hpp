#pragma once

#include "workloads/traces/formats.hpp"
#include "workloads/traces/regular_lines.hpp"

namespace pagelab {

/// What all text formats share: batching, blaming the line for an error, and keeping the first
/// lines.
class TextTrace : public Source {
 public:
  TextTrace(TextReader text, const Reading& reading)
      : text_(std::move(text)),
        regular_(legend.pages, [this](std::string_view line) { return parts_of(line); }),
        page_size_(reading.context.page_size),
        host_(&reading.host),
        advise_(reading.advise),
        fast_path_(reading.fast_path) {}

  Batch next() final;
  double progress() const final { return text_.file().progress(); }

 protected:
  /// The next line that holds data, valid until the next call.
  virtual std::optional<std::string_view> next_line() { return text_.next_line(); }
  /// Adds the events of one line to `batch_`.
  virtual void parse(std::string_view line) = 0;
  /// Those of as many lines as the fast path can take.
  virtual Batch parse_many() { return regular_.read(text_); }
  /// For the fast path: see RegularLines::Parting.
  virtual LineParts parts_of(std::string_view /*line*/) { return {}; }

  void use_addresses() {
    legend.addresses = true;
    legend.pages.use_numbers();
  }
  /// For a format in which those letters are the only operations.
  void learn_r_and_w() {
    for (const char* letter : {"r", "R", "w", "W"})
      regular_.operations.learn(letter, raw(*operation_named(letter)));
  }
  void notice_end_mark() const {
    host_->notice(text_.file().place(), "the last -1 is taken as an end mark");
  }

  TextReader text_;
  RegularLines regular_;
  PageSize page_size_;
  std::vector<Reference> batch_;

 private:
  bool read_line();

  Host* host_;
  Advice advise_;
  FastPath fast_path_;
  std::optional<InputError> error_;
};

}  // namespace pagelab
