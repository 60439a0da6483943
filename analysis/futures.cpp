#include "analysis/futures.hpp"

#include "kernel_sim/os/vm.hpp"

namespace pagelab {

namespace {

/// Does to the address spaces what the kernel will do, and notes what each pool will be asked for.
class Rehearsal {
 public:
  explicit Rehearsal(const KernelConfig& config)
      : os_(config.os), spaces_(config), pools_(std::max<std::size_t>(os_.pool_count(), 1)) {
    spaces_.resolve_preload(config.start);  // A shared page then goes by its preloaded number.
  }

  void follow(const Reference& event) {
    if (!event.takes_time()) return;
    const PageOf page{event.pid, event.page};
    const Target target = event.is_access() ? spaces_.resolve(page, event.writes()) : Target();
    if (!event.is_access()) change_spaces(event);

    if (target.cause == Target::Cause::outside_areas) {
      const Reference idle{.op = Op::context_switch};
      return pools_[spaces_.pool(event.pid)].string.append({&idle, 1});
    }

    Asked& pool = pools_[spaces_.pool(target.page)];
    const Page key = spaces_.key(target.page);
    const Reference request = access_to(Page{raw(key) + (suspensions_.make(target.page) << 32)});
    pool.string.append({&request, 1});
    if (os_.read_ahead.pages > 0 && spaces_.info(target.page).file)
      pool.first_in_file.try_emplace(spaces_.place_in_file(page), pool.string.size());
  }

  std::vector<Future> futures(const std::vector<Page>& preload) {
    std::vector<Future> futures;
    for (Asked& pool : pools_) {
      futures.push_back(foresee(pool.string, preload));
      futures.back().first_in_file = std::move(pool.first_in_file);
    }
    return futures;
  }

 private:
  struct Asked {
    Recording string;
    decltype(Future::first_in_file) first_in_file;
  };

  void change_spaces(const Reference& event) {
    const Pid pid = event.pid;
    if (event.op == Op::fork) spaces_.fork(pid, static_cast<Pid>(event.page));
    if (event.op == Op::exit) spaces_.munmap(pid, {});
    if (event.op == Op::mmap) spaces_.mmap(pid, os_.area_calls[raw(event.page)]);
    if (event.op == Op::munmap) spaces_.munmap(pid, os_.area_calls[raw(event.page)].area);
    if (event.op == Op::protect) spaces_.protect(pid, os_.area_calls[raw(event.page)].area);
    if (event.op != Op::suspend) return;
    for (const UsedPage& used : spaces_.used_pages(pid)) ++suspensions_.make(used.id);
  }

  const OsConfig& os_;
  AddressSpaces spaces_;
  std::vector<Asked> pools_;
  /// No page can be kept over a suspension, so after each it goes by a new name.
  Table<PageId, std::uint64_t> suspensions_;
};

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

std::vector<Future> foresee_pools(const Recording& recording, const KernelConfig& config) {
  std::vector<Future> futures;
  if (config.is_string()) {
    futures.push_back(foresee(recording, config.start.preload));
    return futures;
  }
  Rehearsal rehearsal(config);
  for (const auto source = recording.open(); const Batch& batch : *source) {
    for (const Reference& event : batch) rehearsal.follow(event);
  }
  return rehearsal.futures(config.start.preload);
}

}  // namespace pagelab
