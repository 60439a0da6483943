// Workloads made of other workloads.
#pragma once

#include <optional>
#include <vector>

#include "workloads/source.hpp"

namespace pagelab {

/// One part of a larger workload, read a few references at a time. Its page names join the whole's.
class Part {
 public:
  /// `index` gives the part coins of its own.
  Part(const Workload& workload, const Context& context, std::size_t index, Legend& whole);

  std::optional<Reference> next();
  /// Appends up to `most` events to `out`, and returns them. There are none only at the end.
  std::span<Reference> take(std::size_t most, std::vector<Reference>& out);

  std::uint64_t least_length() const { return source_->least_length(); }

 private:
  void rename(Reference& event);

  std::unique_ptr<Source> source_;
  Legend* whole_;
  std::size_t first_call_;  // Of its area calls, among the whole's.
  Batch rest_;
};

std::vector<Part> open_parts(const std::vector<Workload>& workloads, const Context& context,
                             Legend& whole);

/// Each part in turn.
Workload sequence(std::vector<Workload> parts);

/// Each reference comes from a part drawn by weight, among those that have not ended.
Workload mix(std::vector<Workload> parts, std::vector<double> weights);

/// One part for each declared process. They run `quantum` references in turn, and exit at their
/// ends.
Workload take_turns(std::vector<Workload> parts, std::uint64_t quantum);

}  // namespace pagelab
