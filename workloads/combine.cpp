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

Stream round_robin(std::vector<Part> parts, std::uint64_t quantum) {
  std::deque<Pid> ready;
  for (std::size_t i = 0; i < parts.size(); ++i) ready.push_back(static_cast<Pid>(i));
  for (; !ready.empty(); ready.pop_front()) {
    const Pid pid = ready.front();
    Reference event;
    for (std::uint64_t used = 0; used < quantum && event.op != Op::exit;
         used += event.is_access() ? 1 : 0) {
      event = parts[raw(pid)].next().value_or(Reference{.op = Op::exit});
      event.pid = pid;
      co_yield event;
    }
    if (event.op != Op::exit) ready.push_back(pid);
  }
}

}  // namespace

Part::Part(const Workload& workload, const Context& context, std::size_t index, Legend& whole)
    : source_(workload({context.page_size,
                        derive(context.seed, "part", index),
                        {},
                        context.expects_addresses,
                        context.only_frames})),
      whole_(&whole) {
  if (source_->legend.multiprocess)
    fail("a workload with processes of its own cannot be a part of another");
  if (source_->legend.pages.has_keys()) whole.pages.use_keys();
  whole.addresses |= source_->legend.addresses;
  whole.cycles |= source_->legend.cycles;
}

std::optional<Reference> Part::next() {
  if (rest_.empty()) rest_ = source_->next();
  if (rest_.empty()) return std::nullopt;
  Reference reference = rest_.front();
  rest_ = rest_.subspan(1);
  if (!reference.is_access()) return reference;
  if (source_->legend.pages.named()) {
    reference.page = whole_->pages.parse(source_->legend.pages.label(reference.page));
  } else {
    whole_->pages.use_numbers();
  }
  return reference;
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
    return std::make_unique<StreamSource>(
        [&](Legend& legend) { return in_order(open_parts(parts, context, legend)); });
  };
}

Workload mix(std::vector<Workload> parts, std::vector<double> weights) {
  return [parts = std::move(parts), weights = std::move(weights)](const Context& context) {
    return std::make_unique<StreamSource>([&](Legend& legend) {
      return by_weight(open_parts(parts, context, legend), weights,
                       Random(derive(context.seed, "mix")));
    });
  };
}

Workload take_turns(std::vector<Workload> parts, std::uint64_t quantum) {
  return [parts = std::move(parts), quantum](const Context& context) {
    return std::make_unique<StreamSource>([&](Legend& legend) {
      const Roster declared(legend, context.processes);
      return round_robin(open_parts(parts, context, legend), quantum);
    });
  };
}

}  // namespace pagelab
