#include "workloads/source.hpp"

#include <algorithm>

namespace pagelab {

namespace {

class VectorSource final : public Source {
 public:
  explicit VectorSource(std::vector<Reference> events)
      : events_(std::move(events)), rest_(events_) {}

  Batch next() override {
    const Batch batch = rest_.first(std::min(rest_.size(), batch_size));
    rest_ = rest_.subspan(batch.size());
    return batch;
  }

 private:
  std::vector<Reference> events_;
  Batch rest_;
};

}  // namespace

std::unique_ptr<Source> source_of(std::vector<Reference> events, Legend legend) {
  legend.ticks |= std::ranges::count(events, Op::tick, &Reference::op) > 0;
  auto source = std::make_unique<VectorSource>(std::move(events));
  source->legend = std::move(legend);
  return source;
}

std::vector<Reference> all_of(Source& source) {
  std::vector<Reference> events;
  for (const Batch& batch : source) events.insert(events.end(), batch.begin(), batch.end());
  return events;
}

}  // namespace pagelab
