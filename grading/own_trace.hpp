#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lab/sweep.hpp"
#include "workloads/traces/formats.hpp"

namespace pagelab {

/// A course's trace file, which a program gets with all its kinds of record.
class OwnTrace {
 public:
  enum class Form : std::uint8_t {
    bytes,
    records,  // Clean lines, without comments.
  };

  /// It is read up to the end of the record that has its limit's last reference.
  OwnTrace(const TraceFile& file, const std::string& format, Form form, Context context,
           Host& host);

  /// The events of just that part.
  Workload workload() const;

  /// Its start that has so many `accesses`. Nothing if the last of them does not end a record.
  std::optional<std::string_view> start_with(std::uint64_t accesses) const;

 private:
  void read_to_limit(const TraceFile& file, Host& host);
  void keep_records(const TraceFormat& format);
  std::string_view whole_records(std::size_t bytes) const;
  std::uint64_t accesses_in(std::string_view start) const;
  std::string_view shortest_with(std::uint64_t accesses) const;

  std::string path_;
  TraceSettings settings_;
  Context context_;
  std::size_t record_bytes_ = 0;  // 0 for lines.
  std::string bytes_;
  std::uint64_t accesses_ = 0;
};

/// The files that a lab's program gets at `point`: one, or one for each process. None if pagelab
/// writes the references itself.
std::vector<OwnTrace> own_traces(const Experiment& experiment, const SweepPoint& point, Host& host);

/// The most references of a graded workload.
inline constexpr std::uint64_t most_graded = 5'000'000;

}  // namespace pagelab
