// Translation through the tables of an exam question.
#pragma once

#include "analysis/comparison.hpp"
#include "lab/experiment.hpp"
#include "lab/records/steps.hpp"

namespace pagelab {

/// Reads stated tables, past the TLB.
class StatedWalker {
 public:
  /// `tables` and `config` must outlive it.
  StatedWalker(const StatedTables& tables, const MmuConfig& config);

  /// For a picture: a few entries around that of `page`, in each of the first `levels` tables.
  std::vector<std::vector<WalkLevel>> neighbours(Page page, std::size_t levels);

 private:
  std::optional<WalkLevel> entry_on_way_to(Page page, std::size_t level);

  const StatedTables& tables_;
  const MmuConfig& config_;
  Mmu mmu_;
};

/// Whether the dump leads to none of the `pages`, but would with its bytes in the other order.
bool only_other_order_walks(const std::vector<Page>& pages, const StatedTables& tables,
                            const MmuConfig& config);

/// Nothing is loaded: a fault is the answer, as in an exam. Only the TLB changes.
std::vector<Step> translate_stated(Input& input, const StatedTables& tables, Seed seed,
                                   const StepWindow& window);

}  // namespace pagelab
