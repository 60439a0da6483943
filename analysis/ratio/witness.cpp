#include "analysis/ratio/witness.hpp"

#include <algorithm>

namespace pagelab {

namespace {

void rename(std::vector<Reference>& lap, const std::map<Page, Page>& renaming) {
  for (Reference& access : lap) access.page = renaming.at(access.page);
}

}  // namespace

/// A page that the lap brought in is given the name of one that it dropped, which makes the
/// renaming a permutation.
void Witness::rename_roles(const std::vector<Page>& before, const std::vector<Page>& after) {
  std::map<Page, Page> inverse;
  for (std::size_t i = 0; i < before.size(); ++i)
    inverse[renaming[before[i]] = after[i]] = before[i];
  for (const Reference& access : lap) {
    if (renaming.contains(access.page)) continue;
    Page dropped = access.page;
    while (inverse.contains(dropped)) dropped = inverse[dropped];
    renaming[access.page] = dropped;
  }
}

std::vector<Reference> Witness::unroll(std::size_t length) const {
  std::vector<Reference> input = prefix;
  for (std::vector<Reference> next = lap; input.size() < length; rename(next, renaming))
    input.insert(input.end(), next.begin(), next.end());
  return input;
}

std::vector<Reference> Witness::loop(std::size_t limit) const {
  std::vector<Reference> input;
  for (std::vector<Reference> next = lap; input.size() + lap.size() <= limit;) {
    input.insert(input.end(), next.begin(), next.end());
    rename(next, renaming);
    if (std::ranges::equal(next, lap, {}, &Reference::page, &Reference::page)) return input;
  }
  return {};
}

}  // namespace pagelab
