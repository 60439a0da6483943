#include "workloads/combine.hpp"

#include <deque>
#include <numeric>

#include "workloads/roster.hpp"
#include "workloads/stream.hpp"

namespace pagelab {

namespace {

Stream in_order(std::vector<Part> parts) {
  for (Part& part : parts) {
    while (const auto reference = part.next()) co_yield *reference;
  }
}

Stream by_weight(std::vector<Part> parts, std::vector<double> weights, Random random) {
  while (!parts.empty()) {
    double lot = random.unit() * std::accumulate(weights.begin(), weights.end(), 0.0);
    std::size_t i = 0;
    for (; i + 1 < parts.size() && lot >= weights[i]; ++i) lot -= weights[i];
    if (const auto reference = parts[i].next()) {
      co_yield *reference;
    } else {
      parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(i));
      weights.erase(weights.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
}

std::uint64_t least_length_of(const std::vector<Part>& parts) {
  std::uint64_t length = 0;
  for (const Part& part : parts) length += part.least_length();
  return length;
}

/// A source over what `combine` makes of the opened parts.
template <class Combine>
std::unique_ptr<Source> combined(const std::vector<Workload>& workloads, const Context& context,
                                 const Combine& combine) {
  std::uint64_t length = 0;
  auto source = std::make_unique<StreamSource>([&](Legend& legend) {
    std::vector<Part> parts = open_parts(workloads, context, legend);
    length = least_length_of(parts);
    return combine(std::move(parts));
  });
  source->expect_at_least(length);
  return source;
}

class RoundRobin final : public Source {
 public:
  RoundRobin(const std::vector<Workload>& workloads, const Context& context, std::uint64_t quantum)
      : quantum_(quantum), left_(quantum) {
    const Roster declared(legend, context.processes);
    parts_ = open_parts(workloads, context, legend);
    for (std::size_t i = 0; i < parts_.size(); ++i) ready_.push_back(static_cast<Pid>(i));
  }

  std::uint64_t least_length() const override { return least_length_of(parts_); }

  Batch next() override {
    batch_.clear();
    while (!ready_.empty() && batch_.size() < batch_size) go_on(ready_.front());
    return batch_;
  }

 private:
  void go_on(Pid pid) {
    const std::size_t most = std::min<std::uint64_t>(left_, batch_size - batch_.size());
    const std::span<Reference> events = parts_[raw(pid)].take(most, batch_);
    for (Reference& event : events) event.pid = pid;
    left_ -= count_accesses(events);
    if (!events.empty() && left_ > 0) return;

    if (events.empty()) {
      batch_.push_back({.pid = pid, .op = Op::exit});
    } else {
      ready_.push_back(pid);
    }
    ready_.pop_front();
    left_ = quantum_;
  }

  std::vector<Part> parts_;
  std::deque<Pid> ready_;  // The first is running.
  std::uint64_t quantum_;
  std::uint64_t left_;  // Of its turn.
  std::vector<Reference> batch_;
};

}  // namespace

Part::Part(const Workload& workload, const Context& context, std::size_t index, Legend& whole)
    : source_(workload({context.page_size,
                        derive(context.seed, "part", index),
                        {},
                        context.expects_addresses,
                        context.only_frames})),
      whole_(&whole),
      first_call_(whole.area_calls.size()) {
  if (source_->legend.switches || (source_->legend.multiprocess && !whole.multiprocess))
    fail("a workload with processes of its own cannot be a part of another");
  if (source_->legend.pages.has_keys()) whole.pages.use_keys();
  whole.addresses |= source_->legend.addresses;
  whole.cycles |= source_->legend.cycles;
  whole.ticks |= source_->legend.ticks;
  whole.values |= source_->legend.values;
  std::ranges::copy(source_->legend.area_calls, std::back_inserter(whole.area_calls));
}

std::optional<Reference> Part::next() {
  if (rest_.empty()) rest_ = source_->next();
  if (rest_.empty()) return std::nullopt;
  Reference reference = rest_.front();
  rest_ = rest_.subspan(1);
  rename(reference);
  return reference;
}

std::span<Reference> Part::take(std::size_t most, std::vector<Reference>& out) {
  if (rest_.empty()) rest_ = source_->next();
  const Batch events = rest_.first(std::min(most, rest_.size()));
  rest_ = rest_.subspan(events.size());

  out.insert(out.end(), events.begin(), events.end());
  const std::span<Reference> taken = std::span(out).last(events.size());
  const bool has_calls = !source_->legend.area_calls.empty();
  for (Reference& event : taken) {
    rename(event);
    if (event.is_access() && !whole_->pages.named() && !has_calls)
      break;  // Numbers stay as they are.
  }
  return taken;
}

void Part::rename(Reference& event) {
  if (event.is_area_call()) event.page = Page{raw(event.page) + first_call_};
  if (!event.is_access()) return;
  if (source_->legend.pages.named()) {
    event.page = whole_->pages.parse(source_->legend.pages.label(event.page));
  } else {
    whole_->pages.use_numbers();
  }
}

std::vector<Part> open_parts(const std::vector<Workload>& workloads, const Context& context,
                             Legend& whole) {
  std::vector<Part> parts;
  parts.reserve(workloads.size());
  for (const Workload& workload : workloads)
    parts.emplace_back(workload, context, parts.size(), whole);
  return parts;
}

Workload sequence(std::vector<Workload> parts) {
  return [parts = std::move(parts)](const Context& context) {
    return combined(parts, context, in_order);
  };
}

Workload mix(std::vector<Workload> parts, std::vector<double> weights) {
  return [parts = std::move(parts), weights = std::move(weights)](const Context& context) {
    return combined(parts, context, [&](std::vector<Part> opened) {
      return by_weight(std::move(opened), weights, Random(derive(context.seed, "mix")));
    });
  };
}

Workload take_turns(std::vector<Workload> parts, std::uint64_t quantum) {
  return [parts = std::move(parts), quantum](const Context& context) {
    return std::make_unique<RoundRobin>(parts, context, quantum);
  };
}

}  // namespace pagelab
