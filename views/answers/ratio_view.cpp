#include "views/answers/figures.hpp"
#include "views/view.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <map>
#include <set>

namespace pagelab {

namespace {

/// h down and k across.
void show_ratio_grid(const Json& results, const Json& policy, Document& out) {
  std::set<std::uint64_t> ks;
  std::map<std::uint64_t, std::map<std::uint64_t, std::string>> ratios;
  for (const Json& result : results) {
    if (result["policy"] != policy) continue;
    ks.insert(result["frames"].get<std::uint64_t>());
    ratios[result["opt_frames"]][result["frames"]] = result["ratio"];
  }
  std::vector<Words> rows{{text_of(policy)}};
  for (const std::uint64_t k : ks) rows[0].push_back(fmt::format("k = {}", k));
  for (auto& [h, by_k] : ratios) {
    rows.push_back({fmt::format("h = {}", h)});
    for (const std::uint64_t k : ks) rows.back().push_back(by_k[k]);
  }
  out.grid(rows);
}

void show_witness(const Json& result, Document& out) {
  const Json& witness = result["witness"];
  Words renaming;
  for (const auto& item : witness["renaming"].items())
    renaming.push_back(item.key() + "->" + text_of(item.value()));
  const bool repeats = witness["loop"].is_string();
  const std::uint64_t laps = repeats ? split(text_of(witness["loop"]), " ").size() /
                                           split(text_of(witness["lap"]), " ").size()
                                     : 1;
  out.heading(fmt::format("Witness for {}", title_of(result)));
  std::vector<Words> rows{{"first", text_of(witness["prefix"])},
                          {"then, for ever", text_of(witness[repeats ? "loop" : "lap"])}};
  if (!repeats) rows.push_back({"renamed each time", join(renaming, " ")});
  out.table(rows);
  out.paragraph(fmt::format(
      "Faults each time round: {:.6g} for {}, and {} for {}.",
      static_cast<double>(laps) * witness["faults"].get<double>(), text_of(result["policy"]),
      laps * witness["opt_faults"].get<std::uint64_t>(), text_of(result["against"])));
}

void show_ratios(const Json& answer, std::size_t, Document& out) {
  const Json& results = answer["results"];
  const auto one_size = [&](const Json& result) {
    return result["frames"] == results[0]["frames"] &&
           result["opt_frames"] == results[0]["opt_frames"];
  };
  if (std::all_of(results.begin(), results.end(), one_size)) {
    out.table(tabulate(results, {{"policy", "policy"},
                                 {"frames", "k"},
                                 {"graph", "graph"},
                                 {"pages", "pages"},
                                 {"against", "against"},
                                 {"opt_frames", "h"},
                                 {"ratio", "ratio"},
                                 {"states", "states"}}));
    for (const Json& result : results) show_witness(result, out);
    return;
  }
  for (std::size_t i = 0; i < results.size(); ++i) {
    if (i == 0 || results[i]["policy"] != results[i - 1]["policy"])
      show_ratio_grid(results, results[i]["policy"], out);
  }
  out.paragraph(fmt::format(
      "Exact ratios against {} with h frames{}. Give one h and one k to see a witness.",
      text_of(results[0]["against"]), results[0].contains("graph") ? ", on the access graph" : ""));
}

Json ratio_figures(const Json& answer) {
  Json figures = Json::array();
  add_ratios(figures, answer["results"]);
  return figures;
}

}  // namespace

const View ratio_view{show_ratios, one_row, ratio_figures};

}  // namespace pagelab
