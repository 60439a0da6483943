#include "kernel_sim/os/vm.hpp"

#include <algorithm>

namespace pagelab {

AddressSpaces::AddressSpaces(const KernelConfig& config)
    : mmu_(&config.mmu),
      multiprocess_(config.os.multiprocess),
      local_(config.os.local()),
      everything_{.file = config.os.file_backed || config.os.backing_store != nullptr} {
  for (const ProcessSpec& process : config.os.processes) add_space(process);
}

Target AddressSpaces::resolve(PageOf page, bool write) {
  const Mapping* mapping = mapping_at(page);
  if (mapping == nullptr) return {Target::Cause::outside_areas};

  PageId& id = space(page.pid).used[page.page];
  if (id == no_page) id = first_use(page, *mapping);

  if (!mapping->area.writable)
    return {write ? Target::Cause::read_only : Target::Cause::not_mapped, false, id};
  const bool is_borrowed = info(id).users > 1 || (info(id).file && mapping->area.is_private);
  if (!is_borrowed || !write) return {Target::Cause::not_mapped, !is_borrowed, id};

  const PageId original = id;
  if (info(original).is_private) --pages_[original].users;
  id = create(page, false, true);
  pages_[id].is_copy = true;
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
  for (const Mapping& mapping : copy.mappings) hold(mapping);

  std::vector<Page> shared;
  copy.used.for_each({}, [&](Page page, PageId& id) {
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

std::vector<UsedPage> AddressSpaces::used_pages(Pid pid, const Area& range) {
  std::vector<UsedPage> used;
  space(pid).used.for_each(range, [&](Page page, PageId id) { used.push_back({page, id}); });
  std::ranges::sort(used, {}, &UsedPage::page);
  return used;
}

PageId AddressSpaces::neighbour(PageOf page, Page other) {
  const Mapping& mapping = *mapping_at(page);
  if (!mapping.area.holds(other) || !mmu_->has(other)) return no_page;
  if (const PageId id = find({page.pid, other}); id != no_page || !mapping.object) return id;

  if (!mapping.area.file) return objects_[*mapping.object].pages.find(mapping.offset(other));
  return space(page.pid).used[other] = first_use({page.pid, other}, mapping);
}

std::pair<std::size_t, Page> AddressSpaces::place_in_file(PageOf page) {
  const Mapping& mapping = *mapping_at(page);
  return {mapping.object.value(), mapping.offset(page.page)};
}

/// A trace with a pid field may bring processes that nobody declared.
AddressSpaces::Space& AddressSpaces::space(Pid pid) {
  while (spaces_.size() <= raw(pid)) add_space({});
  return spaces_[raw(pid)];
}

[[gnu::noinline]] void AddressSpaces::add_space(const ProcessSpec& process) {
  Space space{.pool = spaces_.size()};
  for (const Area& area : process.has_areas() ? process.areas : std::set{everything_})
    space.mappings.push_back(new_mapping(area));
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

  PageId& id = objects_[*mapping.object].pages[mapping.offset(page.page)];
  if (id == no_page) id = create(page, mapping.area.file, false);
  return id;
}

PageId AddressSpaces::create(PageOf page, bool file, bool is_private) {
  const auto id = static_cast<PageId>(pages_.size());
  pages_.make(id) = {page.page, page.pid, file, is_private};
  return id;
}

}  // namespace pagelab
