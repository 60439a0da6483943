#include "analysis/futures.hpp"

#include "kernel_sim/os/address_spaces.hpp"
#include "workloads/next_uses.hpp"

namespace pagelab {

namespace {

/// Does to the address spaces what Machine will do, and notes what each pool will be asked for.
void follow(const Reference& event, AddressSpaces& spaces, std::vector<NextUses>& pools) {
  if (event.op == Op::compute) return;
  if (event.op == Op::fork) spaces.fork(event.pid, static_cast<Pid>(event.page));
  if (event.op == Op::exit) spaces.exit(event.pid);
  const auto target =
      event.is_access() ? spaces.resolve(event.pid, event.page, event.writes()) : std::nullopt;
  if (!target) return pools[spaces.pool(event.pid)].skip();
  const Reference request = access_to(spaces.key(target->content));
  pools[spaces.info(target->content).pool].add({&request, 1});
}

}  // namespace

std::vector<Future> foresee(const Recording& recording, const KernelConfig& config,
                            bool is_string) {
  std::vector<NextUses> pools;
  do
    pools.emplace_back(recording.size() / std::max<std::size_t>(config.pool_count(), 1),
                       config.preload);
  while (pools.size() < config.pool_count());
  AddressSpaces spaces(config);
  spaces.resolve_preload(config);  // A shared page then goes by its preloaded number.
  for (const auto source = recording.open(); const Batch& batch : *source) {
    if (is_string) {
      pools.front().add(batch);
    } else {
      for (const Reference& event : batch) follow(event, spaces, pools);
    }
  }
  std::vector<Future> futures;
  futures.reserve(pools.size());
  for (NextUses& pool : pools) futures.push_back({std::move(pool.next), pool.first});
  return futures;
}

}  // namespace pagelab
