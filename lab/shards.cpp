#include "lab/shards.hpp"

#include <map>

#include "lab/answer.hpp"
#include "lab/records/from_json.hpp"
#include "support/io/clean_text.hpp"

namespace pagelab {
namespace {

/// Before release 1.2, a step named its traps only in `why`.
void add_traps(Runs& runs) {
  for (RunRecord& run : runs.results) {
    for (StepRecord& step : run.steps) {
      for (const char* name : {trap::segmentation, trap::protection, trap::copy, trap::minor}) {
        if (step.why.find(name) != std::string::npos) step.traps.emplace_back(name);
      }
    }
  }
}

Answer answer_in(const Json& json) {
  Runs runs;
  FieldReader(json).read_all(runs);

  Answer shard{.findings = {}, .command = "run"};
  if (json.contains("name")) shard.name = json["name"];
  if (json.contains("question")) shard.question = json["question"];
  if (json.contains("plot")) shard.plot = json["plot"];
  if (json.contains("answer")) shard.conclusion = json["answer"];
  if (json.contains("diagnostics")) {
    shard.warnings = json["diagnostics"];
  } else {
    for (const Json& text : json.value("warnings", Json()))
      shard.warnings.push_back({.message = text});
    add_traps(runs);
  }
  shard.findings = std::move(runs);
  return shard;
}

/// A view would read past the end of a list that is too short.
bool is_consistent(const RunRecord& run) {
  const auto fits = [&](const Moment& moment) {
    return moment.frames.size() == run.frames &&
           (moment.notes.empty() || moment.notes.size() == run.frames);
  };
  return std::ranges::all_of(run.steps, fits) && (!run.start || fits(*run.start)) &&
         (run.frame_numbers.empty() || run.frame_numbers.size() == run.frames);
}

Answer read_shard(InputFile file) {
  constexpr std::size_t most_bytes = std::size_t{1} << 31;
  const Json json = Json::parse(read_text(std::move(file), most_bytes).text, nullptr, false);
  if (json.is_discarded()) fail("this is not whole JSON; run that shard again");
  if (!json.contains("shard") || !json.contains("schema"))
    fail("this is not the output of a shard");
  if (json["schema"] != 1) fail("it has schema {}, from a newer pagelab", text_of(json["schema"]));

  Answer shard;
  try {
    shard = answer_in(json);
  } catch (const Json::exception&) {
    fail("a field has a value of the wrong kind; run that shard again");
  }

  const auto& [label, results] = std::get<Runs>(shard.findings);
  const Shard share{label->index, label->count};
  if (!share.is_valid()) fail("there is no shard {}/{}", share.index, share.count);
  if (results.size() != share.end(label->of_results) - share.start(label->of_results) ||
      label->of_results == 0 || !std::ranges::all_of(results, is_consistent))
    fail("some of its results are missing; run that shard again");
  return shard;
}

bool of_one_sweep(const ShardLabel& a, const ShardLabel& b) {
  return a.scenario == b.scenario && a.count == b.count && a.of_results == b.of_results;
}

}  // namespace

Shard Shard::parse(const std::string& text) {
  const Words parts = split(text, "/");
  const Shard shard =
      parts.size() == 2 ? Shard{parse_digits(parts[0]), parse_digits(parts[1])} : Shard{0, 0};
  if (!shard.is_valid())
    fail("expected I/N with 1 <= I <= N <= {}, such as 2/8, not {}", max_results, quote(text));
  return shard;
}

Answer merge_shards(const Words& files, Host& host) {
  if (files.empty()) fail("give the files that the shards wrote");

  Answer whole;
  std::optional<ShardLabel> sweep;
  std::optional<std::string> conclusion;
  std::map<std::uint64_t, std::vector<RunRecord>> shares;
  for (const std::string& path : files) {
    whole = at({path}, [&] { return read_shard(host.open(path)); });
    auto& [label, results] = std::get<Runs>(whole.findings);
    if (sweep && !of_one_sweep(*sweep, *label))
      fail_at({path},
              "this shard is from another scenario than {}, or the settings, traces or number of "
              "shards differ",
              files.front());
    if (shares.contains(label->index)) fail_at({path}, "shard {} is given twice", label->index);

    sweep = label;
    if (whole.conclusion) conclusion = whole.conclusion;
    shares[label->index] = std::move(results);
    for (const Diagnostic& warning : whole.warnings) host.warn(warning);
  }

  constexpr std::size_t most_named = 20;
  Words missing;
  Runs all;
  for (std::uint64_t index = 1; index <= sweep->count; ++index) {
    if (!shares.contains(index) && missing.size() < most_named)
      missing.push_back(fmt::format("{}/{}", index, sweep->count));
    std::ranges::move(shares[index], std::back_inserter(all.results));
  }
  if (!missing.empty()) fail("shards are missing: {}", join(missing, ", "));

  whole.findings = std::move(all);
  whole.conclusion = conclusion;
  whole.warnings = host.warnings();
  return whole;
}

}  // namespace pagelab
