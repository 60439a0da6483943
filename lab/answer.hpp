// The way into lab/: a scenario in, an answer out.
#pragma once

#include "lab/experiment.hpp"
#include "lab/records/census.hpp"
#include "lab/records/grades.hpp"
#include "lab/records/listing.hpp"
#include "lab/records/prices.hpp"
#include "lab/records/replays.hpp"
#include "lab/records/segments.hpp"
#include "lab/records/theory.hpp"
#include "lab/records/translations.hpp"
#include "lab/scenario/scenario.hpp"

namespace pagelab {

/// Each has `results`.
using Findings = std::variant<Runs, FaultCurves, Partitions, Ratios, Translations, SweptSums,
                              Segmented, Censuses, Strategies, PriceList, Listing, Grades, Audit>;

struct Answer {
  Findings findings;
  std::vector<Replay> replays = {};  // If they were asked for.

  std::string command = {};
  std::optional<std::string> name = {};
  std::optional<std::string> question = {};
  std::optional<std::string> conclusion = {};  // The lesson's answer to the question.
  Words plot = {};                             // What to draw against the swept keys.
  std::vector<Diagnostic> warnings = {};
  std::vector<Diagnostic> unmet = {};  // The scenario's expectations that failed.
};

/// One thing that can be asked of a scenario.
struct Analysis {
  std::string name;
  /// The keys that it heeds, each with all that is under it. Any other draws a notice.
  std::string keys;
  /// Gives the findings and the replays.
  Answer (*find)(const Sweep&, Host&);

  Words usual_policies = {};  // For a scenario that lists none.
  bool lists_steps = false;   // Its results are steps, so a window always applies.
};

Answer answer(const Scenario& scenario, const Analysis& analysis, const Request& request,
              Host& host);

/// The names of all the numbers that a result of some analysis may have.
const Words& result_fields();

/// `host` words the warnings.
std::string answer_as_json(const Answer& answer, const Host& host);

}  // namespace pagelab
