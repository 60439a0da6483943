// What the numbers in a stream of references stand for.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mmu/process.hpp"
#include "support/diagnostic.hpp"

namespace pagelab {

/// Names numbered from 0. Letter case and Unicode form do not matter. The first spelling is kept.
class Names {
 public:
  std::size_t add(std::string_view name);
  /// For names in which letter case does matter.
  std::size_t add_exactly(std::string_view name);
  std::optional<std::size_t> find(std::string_view name) const;
  /// Quicker, but finds only a spelling that was added.
  std::optional<std::size_t> find_as_added(std::string_view name) const {
    const auto found = numbers_.find(name);
    return found == numbers_.end() ? std::nullopt : std::optional(found->second);
  }
  const Words& all() const { return spellings_; }

 private:
  struct Hash : boost::hash<std::string_view> {
    using is_transparent = void;
  };

  std::size_t add_under(std::string key, std::string_view name);

  Words spellings_;
  /// Each name under its plainest form, and under each spelling that was added.
  boost::unordered_flat_map<std::string, std::size_t, Hash, std::equal_to<>> numbers_;
};

/// The pages of one workload are all numbers or all names.
class PageNames {
 public:
  Page parse(std::string_view word);

  /// Any text, as it is.
  Page key(std::string_view text);

  /// For a fast path, once pages have names: the page, unless the text might mean anything else.
  std::optional<Page> plainly(std::string_view text);

  /// Declares that pages are numbers. It is an error if some were names.
  void use_numbers();

  bool has_keys() const { return keyed_; }
  /// Declares that pages are keys, so that `parse` too takes any text.
  void use_keys() { keyed_ = true; }

  const Words& all_names() const { return names_.all(); }
  bool named() const { return !names_.all().empty(); }
  std::string label(Page page) const {
    return named() ? names_.all()[raw(page)] : std::to_string(raw(page));
  }

  /// As a StringReader reads it.
  std::string spell(const Reference& access) const {
    return label(access.page) + (!access.writes() ? "" : named() ? ":w" : "w");
  }

 private:
  Names names_;
  bool numbered_ = false;
  bool keyed_ = false;
};

/// A line of a trace, and the references made of it.
struct Excerpt {
  std::uint64_t number = 0;
  std::string text;
  std::vector<Reference> references;
};

/// One way to read a trace, and what it makes of the first lines.
struct TraceReading {
  Changes set;  // None for the one in use.
  bool sure = false;
  bool is_whole = false;  // Those lines are all that it has.
  std::uint64_t references = 0;
  std::uint64_t pages = 0;
  std::uint64_t writes = 0;
  std::uint64_t processes = 1;
  Words ignored = {};  // Columns, by heading or by number.
};

/// Only the names and the first lines can change once a source is open.
struct Legend {
  bool addresses = false;     // References carry offsets.
  bool values = false;        // Some writes carry bytes.
  bool cycles = false;        // There are compute events.
  bool multiprocess = false;  // References carry pids, and there may be other events.
  bool switches = false;      // Some may be of a second process, or be an exit.
  bool ticks = false;         // There are TICK events.
  std::vector<AreaCall> area_calls;
  std::vector<ProcessSpec> processes;  // Those there from the start.
  Names process_names;                 // By pid.
  PageNames pages;
  std::string format;  // Of a trace.
  std::vector<Excerpt> first_lines;
  std::vector<TraceReading> readings;  // If there is doubt: the one in use, and then the others.
};

}  // namespace pagelab
