// Random replacement. A course that must be repeatable supplies the numbers in a file.
#pragma once

#include "policies/policy.hpp"
#include "support/error.hpp"
#include "support/io/text_reader.hpp"
#include "support/numbers.hpp"

namespace pagelab {

class RandomVictim : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;
  static PolicyInfo info() {
    return {
        .name = "random",
        .title = "random replacement",
        .aliases = {"rand"},
        .rule = "Evicts a resident page chosen uniformly.",
        .options = {Option::path(
            "file", "take frames from this file's numbers, modulo k; it starts with their count")},
        .bound =
            [](const Options& options, double h, double k) {
              return options.given("file") ? std::nullopt : sleator_tarjan(options, h, k);
            },
        .randomized = true,
        .shortcut = Shortcut::uniform,
        .ignores_repeats = always};
  }

  explicit RandomVictim(const Setup& setup) : frames_(setup.frames), random_(setup.seed) {
    if (setup.options.given("file")) read_numbers(setup.open(setup.options.text("file")));
  }

  Frame victim(Memory memory) override {
    const Frame frame{draw(frames_)};
    return memory.holds(frame) ? frame : memory.resident()[draw(frames_ - memory.free_frames())];
  }

  std::string why(Frame, Memory) const override { return "drawn at random"; }
  void describe(State&, Memory) const override {}

 private:
  std::uint32_t draw(std::uint32_t count) {
    if (numbers_.empty()) return static_cast<std::uint32_t>(random_.below(count));
    return static_cast<std::uint32_t>(numbers_[drawn_++ % numbers_.size()] % count);
  }

  void read_numbers(InputFile file) {
    TextReader text(std::move(file));
    while (const auto line = text.next_line()) {
      for (const std::string& word : split(*line, " \t,;")) {
        numbers_.push_back(text.blame([&] { return parse_digits(word); }));
      }
    }
    if (numbers_.size() < 2 || numbers_.front() != numbers_.size() - 1) {
      fail_at(text.place(), "the file must hold a count, then exactly that many numbers");
    }
    numbers_.erase(numbers_.begin());
  }

  std::uint32_t frames_;
  Random random_;
  std::vector<std::uint64_t> numbers_;
  std::size_t drawn_ = 0;
};

}  // namespace pagelab
