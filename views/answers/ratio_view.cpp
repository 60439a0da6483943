#include "views/answers/sweep_figures.hpp"
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

Datum datum_of(const RatioRecord& result) {
  return ratio_datum(result, result.ratio.value, result.ratio.text, result.bound_at);
}

void show_witness(const RatioRecord& result, const std::string& title, Document& out) {
  const WitnessRecord& witness = result.witness;
  Rows rows{{"first", witness.prefix}, {"then, for ever", witness.loop.value_or(witness.lap)}};
  if (!witness.loop) {
    Words renamed;
    for (const auto& [from, to] : witness.renaming.pages)
      renamed.push_back(fmt::format("{}->{}", raw(from), raw(to)));
    rows.push_back({"renamed each time", join(renamed, " ")});
  }

  const std::int64_t laps = witness.loop ? static_cast<std::int64_t>(witness.laps_in_loop) : 1;
  out.heading("Witness for " + title);
  out.table(rows);
  out.paragraph(fmt::format("Faults each time round: {:.6g} for {}, and {} for {}.",
                            static_cast<double>(laps) * witness.faults, result.policy,
                            laps * witness.opt_faults, result.against));
}

void show_with_witnesses(const std::vector<RatioRecord>& results, Document& out) {
  const InputNames inputs(results);
  TableWriter table;
  for (const RatioRecord& result : results) {
    inputs.start_row(result, table);
    table.add("policy", result.policy);
    table.add("k", result.frames);
    table.add("graph", result.graph);
    table.add("pages", result.pages);
    table.add("against", result.against);
    table.add("h", result.opt_frames);
    table.add("ratio", result.ratio.text);
    table.add("states", result.states);
  }

  out.table(table.rows());
  for (const RatioRecord& result : results) show_witness(result, inputs.title(result), out);
}

}  // namespace

void show(const Ratios& ratios, Document& out) {
  const std::vector<RatioRecord>& results = ratios.results;
  const bool has_one_size =
      !varies(results, &RunName::frames) && !varies(results, &RunName::opt_frames);
  if (has_one_size || varies(results, &Labels::swept)) return show_with_witnesses(results, out);

  std::vector<Data> by_policy;
  for (const RatioRecord& result : results) {
    if (by_policy.empty() || by_policy.back().front().policy != result.policy)
      by_policy.emplace_back();
    by_policy.back().push_back(datum_of(result));
  }

  for (const Data& data : by_policy) out.grid(rows_of(ratio_grid("", data, data.front().policy)));
  out.paragraph(
      fmt::format("Exact ratios against {} with h frames{}. Give one h and one k to see a witness.",
                  results[0].against, results[0].graph ? ", on the access graph" : ""));
}

Figures figures_of(const Ratios& ratios) {
  Data data;
  for (const RatioRecord& result : ratios.results) data.push_back(datum_of(result));

  Figures figures;
  add_ratios(data, figures);
  return figures;
}

}  // namespace pagelab
