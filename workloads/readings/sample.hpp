// Tries the ways to read a trace on its first lines.
#pragma once

#include "workloads/readings/guesses.hpp"
#include "workloads/traces/trace.hpp"

namespace pagelab {

struct Trial {
  TraceReading reading;
  Seed fingerprint{};  // Equal where readings give the same run.
  Words fields = {};   // If it is of a guess.
};

/// Reads some `bytes` as the `settings` say. Nothing if that fails.
std::optional<Trial> try_reading(const std::string& bytes, TraceSettings settings,
                                 const Context& context);
Remedy remedy_of(const TraceReading& reading);

/// The start of a trace, after the lines that the user skips, and how the user reads it.
struct TraceSample {
  TraceSample(std::string_view all, TraceSettings its_settings, Context its_context);

  std::string text;
  bool is_whole;
  TraceSettings settings;
  Context context;
  std::optional<ColumnTable> table;

  /// With `changes` to the keys of its workload, such as "layout". Nothing if that fails.
  std::optional<Trial> read_with(Changes changes) const;
  /// The few likeliest that can read it, the best first. Each keeps what the user stated.
  std::vector<Trial> likeliest(std::size_t most = 4) const;
};

}  // namespace pagelab
