#pragma once

#include <functional>
#include <iterator>
#include <memory>
#include <vector>

#include "support/random.hpp"
#include "workloads/legend.hpp"

namespace pagelab {

/// One pass over a workload's events.
class Source {
 public:
  /// Small enough to stay in the processor's nearest caches.
  static constexpr std::size_t batch_size = 2048;

  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// The next events, valid until the next call. Empty at the end.
  virtual Batch next() = 0;

  /// How many references it is sure to have, from its start. It is 0 if that is unknown.
  virtual std::uint64_t least_length() const { return 0; }
  /// The share delivered so far, or 0 if it is unknown.
  virtual double progress() const { return 0; }

  /// For `for (const Batch& batch : source)`.
  struct Iterator {
    Source* source;
    Batch batch;
    const Batch& operator*() const { return batch; }
    void operator++() { batch = source->next(); }
    bool operator==(std::default_sentinel_t) const { return batch.empty(); }
  };
  Iterator begin() { return {this, next()}; }
  static std::default_sentinel_t end() { return {}; }

  Legend& legend = own_legend_;

 protected:
  /// For a source that passes on the events of another.
  explicit Source(Legend& other) : legend(other) {}

 private:
  Legend own_legend_;
};

struct Context {
  PageSize page_size;
  Seed seed{};
  std::vector<ProcessSpec> processes = {};  // As the scenario declares them.
  // What else is known, to tell whether a reading is doubtful.
  bool expects_addresses = false;
  std::uint32_t only_frames = 0;  // k, if there is just one.
  bool memory_in_bytes = false;
};

/// A recipe for references. The same context gives the same references.
using Workload = std::function<std::unique_ptr<Source>(const Context&)>;

/// A source over events that are already in memory.
std::unique_ptr<Source> source_of(std::vector<Reference> events, Legend legend = {});
/// The events that `source` has left.
std::vector<Reference> all_of(Source& source);

}  // namespace pagelab
