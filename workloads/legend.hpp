// What the numbers in a stream of references stand for.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "mmu/process.hpp"
#include "support/words.hpp"

namespace pagelab {

/// Names numbered from 0. Letter case does not matter, and the first spelling is kept.
class Names {
 public:
  std::size_t add(std::string_view name);
  std::optional<std::size_t> find(std::string_view name) const;
  const Words& all() const { return spellings_; }

 private:
  Words spellings_;
  std::unordered_map<std::string, std::size_t> numbers_;
};

/// The pages of one workload are all numbers or all names.
class PageNames {
 public:
  Page parse(std::string_view word);

  /// Appends the references of a string such as "7 0 1w" or "[A, B:w]".
  void parse_references(std::string_view text, std::vector<Reference>& out);

  /// Declares that pages are numbers. It is an error if some were names.
  void use_numbers();

  /// Whether parse_references would read `name` whole.
  static bool is_one_word(std::string_view name);

  const Words& all_names() const { return names_.all(); }
  bool named() const { return !names_.all().empty(); }
  std::string label(Page page) const {
    return named() ? names_.all()[raw(page)] : std::to_string(raw(page));
  }

  /// As parse_references reads it.
  std::string spell(const Reference& access) const {
    return label(access.page) + (!access.writes() ? "" : named() ? ":w" : "w");
  }

 private:
  Names names_;
  bool numbered_ = false;
};

/// Only the names can change once a source is open.
struct Legend {
  bool addresses = false;              // References carry offsets.
  bool values = false;                 // Some writes carry bytes.
  bool cycles = false;                 // There are compute events.
  bool multiprocess = false;           // References carry pids, and there may be other events.
  std::vector<ProcessSpec> processes;  // Those there from the start.
  Names process_names;                 // By pid.
  PageNames pages;
};

}  // namespace pagelab
