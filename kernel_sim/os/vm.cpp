#include "kernel_sim/os/vm.hpp"

#include <algorithm>

namespace pagelab {

AddressSpaces::AddressSpaces(const KernelConfig& config)
    : mmu_(&config.mmu),
      multiprocess_(config.os.multiprocess),
      local_(config.os.local()),
      everything_{.file = config.os.backing_store != nullptr} {
  for (const ProcessSpec& process : config.os.processes) add_space(process.areas);
}

Target AddressSpaces::resolve(PageOf page, bool write) {
  const Mapping* mapping = mapping_at(page);
  if (mapping == nullptr) return {Target::Cause::outside_areas};

  PageId& id = space(page.pid).used[page.page];
  if (id == no_page) id = first_use(page, *mapping);

  if (!mapping->area.writable)
    return {write ? Target::Cause::read_only : Target::Cause::not_mapped, false, id};
  if (info(id).users == 1) return {Target::Cause::not_mapped, true, id};
  if (!write) return {Target::Cause::not_mapped, false, id};

  const PageId original = id;
  --pages_[original].users;
  id = create(page, false, true);
  return {Target::Cause::copy_on_write, true, id, original};
}

void AddressSpaces::resolve_preload(const StartingMemory& start) {
  for (const Page page : start.preload) {
    const Target target = resolve({{}, page}, false);
    if (target.cause == Target::Cause::outside_areas)
      fail_at(start.preload_place, "the preloaded page {} is outside every area", raw(page));
    if (const Page twin = info(target.page).first_page; twin != page) {
      fail_at(start.preload_place, "pages {} and {} are one shared page, which is preloaded twice",
              raw(twin), raw(page));
    }
  }
}

std::vector<Page> AddressSpaces::fork(Pid parent, Pid child) {
  Space copy = space(parent);
  for (const Mapping& mapping : copy.mappings) {
    if (mapping.object) ++objects_[*mapping.object].users;
  }

  std::vector<Page> shared;
  copy.used.for_each([&](Page page, PageId& id) {
    if (info(id).is_private) {
      ++pages_[id].users;
      shared.push_back(page);
    } else {
      id = no_page;
    }
  });

  spaces_.resize(std::max<std::size_t>(spaces_.size(), raw(child) + 1));
  spaces_[raw(child)] = std::move(copy);
  std::ranges::sort(shared);
  return shared;
}

std::vector<Unmapped> AddressSpaces::exit(Pid pid) {
  std::vector<Unmapped> gone;
  std::exchange(space(pid).used, {}).for_each([&](Page page, PageId id) {
    gone.push_back({page, id, info(id).is_private && --pages_[id].users == 0});
  });

  for (const Mapping& mapping : std::exchange(space(pid).mappings, {})) {
    if (!mapping.object || --objects_[*mapping.object].users > 0) continue;
    objects_[*mapping.object].pages.for_each([&](Page offset, PageId id) {
      gone.push_back({Page{raw(mapping.area.first) + raw(offset)}, id, true});
    });
  }

  std::ranges::sort(gone, {}, &Unmapped::page);
  return gone;
}

/// A trace with a pid field may bring processes that nobody declared.
AddressSpaces::Space& AddressSpaces::space(Pid pid) {
  while (spaces_.size() <= raw(pid)) add_space({});
  return spaces_[raw(pid)];
}

[[gnu::noinline]] void AddressSpaces::add_space(const std::set<Area>& areas) {
  Space space{.pool = spaces_.size()};
  for (const Area& area : areas.empty() ? std::set{everything_} : areas) {
    std::optional<std::size_t> object;
    if (area.file || !area.shared.empty()) {
      object = area.shared.empty()
                   ? objects_.size()
                   : shared_objects_.try_emplace(area.shared, objects_.size()).first->second;
      objects_.resize(std::max(objects_.size(), *object + 1));
      ++objects_[*object].users;
    }
    space.mappings.push_back({area, object});
  }
  spaces_.push_back(std::move(space));
}

/// Null outside every area.
const AddressSpaces::Mapping* AddressSpaces::mapping_at(PageOf page) {
  const std::vector<Mapping>& mappings = space(page.pid).mappings;
  if (mappings.size() == 1 && mappings.front().area.holds(page.page) && !mmu_->traps)
    return mappings.data();

  const auto found = std::ranges::lower_bound(mappings, page.page, {},
                                              [](const Mapping& each) { return each.area.last; });
  const bool holds = found != mappings.end() && found->area.holds(page.page);
  return holds && !mmu_->traps_on(page.page) ? &*found : nullptr;
}

/// Another process may have used a page of a file or of a shared area already.
[[gnu::noinline]] PageId AddressSpaces::first_use(PageOf page, const Mapping& mapping) {
  if (!mapping.object) return create(page, false, true);

  const Page offset{raw(page.page) - raw(mapping.area.first)};
  PageId& id = objects_[*mapping.object].pages[offset];
  if (id == no_page) id = create(page, mapping.area.file, false);
  return id;
}

PageId AddressSpaces::create(PageOf page, bool file, bool is_private) {
  const auto id = static_cast<PageId>(pages_.size());
  pages_.make(id) = {page.page, page.pid, file, is_private};
  return id;
}

}  // namespace pagelab
