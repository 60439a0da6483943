// How the areas of an address space come, change and go.
#include <algorithm>

#include "kernel_sim/os/vm.hpp"

namespace pagelab {

void AddressSpaces::mmap(Pid pid, const AreaCall& call) {
  const auto& [area, place] = call;
  std::vector<Mapping>& mappings = space(pid).mappings;
  const auto after = std::ranges::lower_bound(mappings, area.first, {},
                                              [](const Mapping& each) { return each.area.last; });

  if (after != mappings.end() && after->area.first <= area.last) {
    if (after->area.last == everything_.last)
      fail_at(
          place,
          "mmap needs unmapped pages, but a process without areas has all; give it 'areas: []'");
    fail_at(place, "mmap {}..{} overlaps the mapping {}..{}; munmap that first", raw(area.first),
            raw(area.last), raw(after->area.first), raw(after->area.last));
  }
  if (mappings.size() >= max_areas) fail_at(place, "a process is limited to {} areas", max_areas);
  mappings.insert(after, new_mapping(area));
}

std::vector<UsedPage> AddressSpaces::munmap(Pid pid, const Area& range) {
  std::vector<UsedPage> gone;
  space(pid).used.for_each(range, [&](Page page, PageId& id) {
    const bool is_last = info(id).is_private && --pages_[id].users == 0;
    gone.push_back({page, std::exchange(id, no_page), is_last});
  });

  const std::span<Mapping> inside = cut_out(pid, range);
  for (const Mapping& mapping : inside) {
    let_go(mapping);
    add_last_uses(mapping, gone);
  }
  std::erase_if(space(pid).mappings,
                [&](const Mapping& each) { return range.holds(each.area.first); });
  if (space(pid).mappings.empty()) space(pid).used = {};

  std::ranges::sort(gone, {}, &UsedPage::page);
  return gone;
}

void AddressSpaces::protect(Pid pid, const Area& range) {
  for (Mapping& mapping : cut_out(pid, range)) mapping.area.writable = range.writable;
}

AddressSpaces::Mapping AddressSpaces::new_mapping(const Area& area) {
  Mapping mapping{area, {}, area.first};
  if (area.file || !area.shared.empty()) {
    const std::size_t object =
        area.shared.empty()
            ? objects_.size()
            : shared_objects_.try_emplace(area.shared, objects_.size()).first->second;
    objects_.resize(std::max(objects_.size(), object + 1));
    mapping.object = object;
  }
  hold(mapping);
  return mapping;
}

void AddressSpaces::hold(const Mapping& mapping) {
  if (mapping.object) ++objects_[*mapping.object].mapped[mapping.offsets()];
}

void AddressSpaces::let_go(const Mapping& mapping) {
  if (!mapping.object) return;
  auto& mapped = objects_[*mapping.object].mapped;
  if (--mapped[mapping.offsets()] == 0) mapped.erase(mapping.offsets());
}

/// Splits the areas that reach into `range`, and returns those that then lie in it.
std::span<AddressSpaces::Mapping> AddressSpaces::cut_out(Pid pid, const Area& range) {
  split_before(pid, range.first);
  if (range.last != everything_.last) split_before(pid, Page{raw(range.last) + 1});

  std::vector<Mapping>& mappings = space(pid).mappings;
  const auto start = [](const Mapping& each) { return each.area.first; };
  return {std::ranges::lower_bound(mappings, range.first, {}, start),
          std::ranges::upper_bound(mappings, range.last, {}, start)};
}

void AddressSpaces::split_before(Pid pid, Page page) {
  std::vector<Mapping>& mappings = space(pid).mappings;
  const auto upper = std::ranges::find_if(mappings, [&](const Mapping& each) {
    return each.area.first < page && page <= each.area.last;
  });
  if (upper == mappings.end()) return;

  let_go(*upper);
  Mapping lower = *upper;
  lower.area.last = Page{raw(page) - 1};
  upper->area.first = page;
  hold(lower);
  hold(*upper);
  mappings.insert(upper, lower);
}

/// Ends the pages of a file or a shared area that only this mapping still showed.
void AddressSpaces::add_last_uses(const Mapping& mapping, std::vector<UsedPage>& gone) {
  if (!mapping.object) return;
  Object& object = objects_[*mapping.object];
  if (object.mapped.contains(mapping.offsets())) return;

  const auto [first, last] = mapping.offsets();
  object.pages.for_each({first, last}, [&](Page offset, PageId& id) {
    const auto shows_it = [&](const auto& each) {
      return each.first.first <= offset && offset <= each.first.second;
    };
    if (std::ranges::any_of(object.mapped, shows_it)) return;

    pages_[id].users = 0;
    gone.push_back({Page{raw(mapping.origin) + raw(offset)}, std::exchange(id, no_page), true});
  });
}

}  // namespace pagelab
