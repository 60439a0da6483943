#include "grading/misreading.hpp"

#include <map>

namespace pagelab {
namespace {

/// Follows each resident page's M bit as the student has it. It sets the bit through the access
/// that loaded the page, and makes reads of the rest.
class DirtyBits {
 public:
  explicit DirtyBits(Misstep misstep) : misstep_(misstep) {}

  void take(Reference& access, const Action& action) {
    const bool writes = access.writes();
    bool victim_was_dirty = false;
    if (action.victim) {
      const auto victim = loads_.extract({action.victim->pid, action.victim->page});
      victim_was_dirty = victim && victim.mapped()->writes();
    }

    access.op = Op::read;
    Reference& load = *loads_.try_emplace({access.pid, access.page}, &access).first->second;
    const bool was_dirty = action.fault ? victim_was_dirty : load.writes();
    load.op = is_dirty(writes, action.fault, was_dirty) ? Op::write : Op::read;
  }

 private:
  /// `was_dirty` is the bit of the frame before this access.
  bool is_dirty(bool writes, bool fault, bool was_dirty) const {
    switch (misstep_) {
      case Misstep::hit_leaves_clean: return fault ? writes : was_dirty;
      case Misstep::fault_leaves_clean: return !fault && (writes || was_dirty);
      case Misstep::dirty_survives_load: return writes || was_dirty;
      case Misstep::read_cleans: return writes;
      default: return true;
    }
  }

  Misstep misstep_;
  std::map<std::pair<Pid, Page>, Reference*> loads_;
};

}  // namespace

std::vector<Reference> as_taken(const RunSpec& run) {
  std::vector<Reference> events = *run.events;
  for (Reference& event : events) {
    event = run.masked(event);
    if (run.misstep == Misstep::address_as_page && event.is_access())
      event.page = Page{raw(run.config.mmu.page_size.address(event.page, event.offset))};
  }
  if (run.misstep <= Misstep::address_as_page) return events;

  // The faults are those of the right run. That is exact unless the policy reads the M bit.
  RunSpec right = run;
  right.misstep = Misstep::none;
  const std::vector<Action> actions = actions_in(right);
  DirtyBits bits(run.misstep);
  for (auto action = actions.begin(); Reference & event : events) {
    if (event.is_access()) bits.take(event, *action++);
  }
  return events;
}

}  // namespace pagelab
