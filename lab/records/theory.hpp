// The results of `curve`, `phases`, `ratio` and `classic`.
#pragma once

#include <map>
#include <span>

#include "lab/records/runs.hpp"
#include "support/containers/small_counts.hpp"

namespace pagelab {

using Counts = std::vector<std::uint64_t>;

struct ReuseBin {
  std::uint64_t from = 0;
  std::uint64_t to = 0;
  std::uint64_t references = 0;
};
BOOST_DESCRIBE_STRUCT(ReuseBin, (), (from, to, references))

struct WorkingSetRecord {
  std::uint64_t tau = 0;
  Counts times = {};
  Counts sizes = {};
};
BOOST_DESCRIBE_STRUCT(WorkingSetRecord, (), (tau, times, sizes))

struct LocalityRecord {
  std::uint64_t references = 0;
  std::uint64_t distinct_pages = 0;
  std::uint64_t first_uses = 0;
  std::vector<ReuseBin> reuse_distances;
  WorkingSetRecord working_set;
};
BOOST_DESCRIBE_STRUCT(LocalityRecord, (),
                      (references, distinct_pages, first_uses, reuse_distances, working_set))

struct CurveInput : Labels {
  Group<LocalityRecord> locality = {};
  std::size_t curves = 0;  // No field: so many of the results are on it.
};
BOOST_DESCRIBE_STRUCT(CurveInput, (Labels), (locality))

/// The fewest frames with which a policy faults no more than OPT does.
struct OptMatch {
  std::uint32_t opt_frames = 0;
  std::uint64_t opt_faults = 0;
  OrNull<std::uint32_t> frames;
};
BOOST_DESCRIBE_STRUCT(OptMatch, (), (opt_frames, opt_faults, frames))

struct CurveRecord : Labels {
  std::string policy = {};
  std::vector<std::uint32_t> anomalies = {};
  std::optional<double> sample = {};
  IfAny<OptMatch> matches_opt = {};
  std::vector<std::uint32_t> frames = {};
  Counts faults = {};
  IfAny<std::uint64_t> faults_low = {};  // These two come with `sample`.
  IfAny<std::uint64_t> faults_high = {};

  std::string title() const { return policy; }
};
BOOST_DESCRIBE_STRUCT(CurveRecord, (Labels),
                      (policy, anomalies, sample, matches_opt, frames, faults, faults_low,
                       faults_high))

struct FaultCurves {
  std::vector<CurveInput> inputs;
  std::vector<CurveRecord> results;

  std::span<const CurveRecord> on_input(std::size_t i) const {
    std::size_t first = 0;
    for (const CurveInput& earlier : std::span(inputs).first(i)) first += earlier.curves;
    return std::span(results).subspan(first, inputs[i].curves);
  }
};
BOOST_DESCRIBE_STRUCT(FaultCurves, (), (inputs, results))

struct MarkingWitness {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  PageLabel evicted;
};
BOOST_DESCRIBE_STRUCT(MarkingWitness, (), (first, last, evicted))

struct ConservativeWitness {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  std::uint64_t faults = 0;
};
BOOST_DESCRIBE_STRUCT(ConservativeWitness, (), (first, last, faults))

/// One number for each phase.
struct ByPhase {
  SmallCounts phase_lengths;
  SmallCounts new_pages;
  SmallCounts old_pages;
  SmallCounts phase_faults;
  SmallCounts phase_opt_faults;
  SmallCounts phase_opt_at_least;
};
BOOST_DESCRIBE_STRUCT(ByPhase, (),
                      (phase_lengths, new_pages, old_pages, phase_faults, phase_opt_faults,
                       phase_opt_at_least))

struct PhaseTotals : RunName {
  std::uint64_t references = 0;
  std::uint64_t faults = 0;
  std::uint64_t opt_faults = 0;
  std::uint64_t phases = 0;
  std::uint64_t opt_at_least_by_phases = 0;
  std::uint64_t opt_at_least_by_new_pages = 0;
  bool marking = false;
  bool conservative = false;
  std::optional<MarkingWitness> marking_witness = {};
  std::optional<ConservativeWitness> conservative_witness = {};
};
BOOST_DESCRIBE_STRUCT(PhaseTotals, (RunName),
                      (references, faults, opt_faults, phases, opt_at_least_by_phases,
                       opt_at_least_by_new_pages, marking, conservative, marking_witness,
                       conservative_witness))

struct PhaseRecord : PhaseTotals, ByPhase {};
BOOST_DESCRIBE_STRUCT(PhaseRecord, (PhaseTotals, ByPhase), ())

struct Partitions {
  std::vector<PhaseRecord> results;
};
BOOST_DESCRIBE_STRUCT(Partitions, (), (results))

struct Fraction {
  std::string text;             // "4/3", "2" or "unbounded".
  std::optional<double> value;  // None if it is unbounded.
};
inline void to_json(Json& json, const Fraction& fraction) { json = fraction.text; }

/// The pages that change from one lap to the next.
struct Renaming {
  std::map<Page, Page> pages;
};
void to_json(Json& json, const Renaming& renaming);

struct WitnessRecord {
  std::string prefix;
  std::string lap;
  Renaming renaming;
  double faults = 0;  // In each lap.
  std::int64_t opt_faults = 0;
  OrNull<std::string> loop;  // The laps until the very same pages come again, if they are few.

  std::size_t laps_in_loop = 0;
};
BOOST_DESCRIBE_STRUCT(WitnessRecord, (), (prefix, lap, renaming, faults, opt_faults, loop))

struct RatioRecord : RunName {
  std::string against = {};
  Fraction ratio = {};
  OrNull<double> bound = {};
  std::uint64_t states = 0;
  WitnessRecord witness = {};
  std::optional<std::string> graph = {};
  std::optional<std::uint64_t> pages = {};
  std::optional<double> young_bound = {};

  BoundCurve bound_at = {};
};
BOOST_DESCRIBE_STRUCT(RatioRecord, (RunName),
                      (against, ratio, bound, states, witness, graph, pages, young_bound))

struct Ratios {
  std::vector<RatioRecord> results;
};
BOOST_DESCRIBE_STRUCT(Ratios, (), (results))

struct StrategyRecord {
  std::string strategy;
  std::string input;
  double online = 0;
  double offline = 0;
  double ratio = 0;
  std::string worst_input;
  double worst_ratio = 0;
  std::string known_ratio;
};
BOOST_DESCRIBE_STRUCT(StrategyRecord, (),
                      (strategy, input, online, offline, ratio, worst_input, worst_ratio,
                       known_ratio))

struct Strategies {
  std::vector<StrategyRecord> results;
};
BOOST_DESCRIBE_STRUCT(Strategies, (), (results))

}  // namespace pagelab
