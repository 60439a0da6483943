// The way into lab/: a scenario in, an answer out.
#pragma once

#include "lab/experiment.hpp"
#include "lab/scenario/scenario.hpp"

namespace pagelab {

/// One thing that can be asked of a scenario.
struct Analysis {
  std::string name;
  /// The keys that it heeds, each with all that is under it. Any other draws a notice.
  std::string keys;
  /// Returns an object with `results`, and perhaps `inputs`, `replays` and `shard`.
  Json (*find)(const Experiment&, Host&);
  bool can_shard = false;
  bool lists_steps = false;  // Its results are steps, so a window always applies.
};

struct Answer {
  Json json;          // What --format json prints. Every view is made from it.
  Json replays = {};  // Runs to step through, if they were asked for.
  Words unmet = {};   // The scenario's expectations that failed.
};

Answer answer(const Scenario& scenario, const Analysis& analysis, const Request& request,
              Host& host);

/// The JSON of an answer to `command`, around what was `found`.
Json answer_json(const std::string& command, Json found, const Words& warnings = {});

}  // namespace pagelab
