#include "analysis/futures.hpp"

#include "kernel_sim/os/vm.hpp"

namespace pagelab {

namespace {

/// Does to the address spaces what the kernel will do, and notes what each pool will be asked for.
void follow(const Reference& event, AddressSpaces& spaces, std::vector<Recording>& pools) {
  if (event.op == Op::compute) return;
  if (event.op == Op::fork) spaces.fork(event.pid, static_cast<Pid>(event.page));
  if (event.op == Op::exit) spaces.exit(event.pid);

  const Target target =
      event.is_access() ? spaces.resolve({event.pid, event.page}, event.writes()) : Target();
  const bool uses_page = target.cause != Target::Cause::outside_areas;
  const Reference request =
      uses_page ? access_to(spaces.key(target.page)) : Reference{.op = Op::context_switch};
  pools[uses_page ? spaces.pool(target.page) : spaces.pool(event.pid)].append({&request, 1});
}

}  // namespace

Future foresee(const Recording& string, const std::vector<Page>& preload) {
  NextUses uses = string.next_uses();
  Future future{std::move(uses.next)};
  for (const Page page : preload) future.first[page] = Future::never;
  for (std::size_t number = 0; number < uses.first.size(); ++number) {
    const auto found = future.first.find(string.pages()[number]);
    if (found != future.first.end()) found->second = uses.first[number];
  }
  return future;
}

std::vector<Future> foresee(const Recording& recording, const KernelConfig& config,
                            bool is_string) {
  std::vector<Future> futures;
  if (is_string) {
    futures.push_back(foresee(recording, config.start.preload));
    return futures;
  }
  std::vector<Recording> pools(std::max<std::size_t>(config.os.pool_count(), 1));
  AddressSpaces spaces(config);
  spaces.resolve_preload(config.start);  // A shared page then goes by its preloaded number.
  for (const auto source = recording.open(); const Batch& batch : *source) {
    for (const Reference& event : batch) follow(event, spaces, pools);
  }
  futures.reserve(pools.size());
  for (const Recording& pool : pools) futures.push_back(foresee(pool, config.start.preload));
  return futures;
}

}  // namespace pagelab
