#include "analysis/disk/rents.hpp"

#include <numeric>

namespace pagelab {

Rents::Rents(const DiskProblem& problem)
    : problem_(problem),
      rents_(problem.end()),
      rents_before_(problem.end() + 1),
      excess_(problem.end()),
      load_saved_if_dirty_(problem.end() + 1),
      least_from_(problem.end() + 1) {
  plan();
}

/// Works back from the end, since what a page should do depends on its later visits.
void Rents::plan() {
  const double others = problem_.frames - 1;

  for (std::uint32_t visit = problem_.end(); visit-- > 0;) {
    const auto [next, writes] = problem_.visits[visit];
    const double if_dirty = burden(visit, next, true);
    const double if_loaded = writes ? if_dirty : burden(visit, next, false);

    load_saved_if_dirty_[visit] = 1 + if_loaded - if_dirty;
    least_from_[visit] = least_from_[visit + 1] + 1 + if_loaded - others * rents_[visit];
  }
}

void Rents::adjust(double step) {
  enum class Comes : std::uint8_t { from_disk, clean, dirty };
  std::vector<Comes> comes(problem_.end() + 1, Comes::from_disk);

  // A page stays through about h faults, and about h pages share each excess.
  const double frames = problem_.frames;
  const double price_of_fault = 1 + problem_.write_cost / 2;  // If half the victims are dirty.
  const double rate = step * price_of_fault / (frames * frames);
  double staying = 0;

  for (std::uint32_t visit = 0; visit < problem_.end(); ++visit) {
    if (comes[visit] != Comes::from_disk) --staying;
    const double excess = std::min(staying - (frames - 1), frames);
    excess_[visit] = (excess_[visit] + excess) / 2;
    rents_[visit] = std::max(rents_[visit] + rate * excess_[visit], 0.0);

    const auto [next, writes] = problem_.visits[visit];
    const bool dirty = writes || comes[visit] == Comes::dirty;
    if (gain_by_staying(visit, next, dirty) > 0) {
      comes[next] = dirty ? Comes::dirty : Comes::clean;
      ++staying;
    }
  }

  std::partial_sum(rents_.begin(), rents_.end(), rents_before_.begin() + 1);
  plan();
}

}  // namespace pagelab
