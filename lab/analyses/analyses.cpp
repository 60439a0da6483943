#include "lab/analyses/analyses.hpp"

namespace pagelab {

const std::vector<const Analysis*>& analyses() {
  static const std::vector<const Analysis*> all{
      &run_analysis(),   &curve_analysis(),     &phases_analysis(), &adversary_analysis(),
      &ratio_analysis(), &translate_analysis(), &bench_analysis()};
  return all;
}

const Analysis& analysis_for(const Scenario& scenario) {
  return **std::ranges::find(analyses(), scenario.analysis(), &Analysis::name);
}

}  // namespace pagelab
