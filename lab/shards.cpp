#include <map>

#include "lab/shards.hpp"
#include "support/io/text_decoder.hpp"
#include "support/numbers.hpp"

namespace pagelab {

namespace {

Json read_shard(const std::string& path, Host& host) {
  Json answer = Json::parse(read_text(host.open(path), std::size_t{1} << 31).text, nullptr, false);
  if (answer.is_discarded()) fail_at(path, "this is not whole JSON; run that shard again");
  const Json shard = answer.is_object() ? answer.value("shard", Json()) : Json();
  const auto has_count = [&](const char* field) {
    return shard.contains(field) && shard[field].is_number_unsigned();
  };
  if (!has_count("index") || !has_count("count") || !has_count("of_results") ||
      !answer["results"].is_array()) {
    fail_at(path, "this is not the output of pagelab run --shard");
  }
  if (answer["schema"] != 1)
    fail_at(path, "it has schema {}, from a newer pagelab", text_of(answer["schema"]));
  const Shard share = at(
      path, [&] { return Shard::parse(text_of(shard["index"]) + "/" + text_of(shard["count"])); });
  if (answer["results"].size() !=
      share.end(shard["of_results"]) - share.start(shard["of_results"])) {
    fail_at(path, "some of its results are missing; run that shard again");
  }
  return answer;
}

}  // namespace

Shard Shard::parse(const std::string& text) {
  const Words parts = split(text, "/");
  const Shard shard =
      parts.size() == 2 ? Shard{parse_digits(parts[0]), parse_digits(parts[1])} : Shard{0, 0};
  if (shard.index == 0 || shard.index > shard.count || shard.count > max_results) {
    fail("expected I/N with 1 <= I <= N <= {}, such as 2/8, not {}", max_results, quote(text));
  }
  return shard;
}

Json merge_shards(const Words& files, Host& host) {
  if (files.empty()) fail("give the files that the shards wrote");
  std::map<std::uint64_t, Json> results;
  Json whole;
  for (const std::string& path : files) {
    Json answer = read_shard(path, host);
    const std::uint64_t index = answer["shard"]["index"];
    answer["shard"].erase("index");
    for (const Json& warning : answer["warnings"]) host.warn(text_of(warning));
    answer.erase("warnings");
    const bool is_new =
        results.try_emplace(index, std::exchange(answer["results"], Json::array())).second;
    if (whole.is_null()) whole = answer;
    if (answer != whole)
      fail_at(path,
              "this shard is from another scenario than {}, or the settings, traces or number of "
              "shards differ",
              files.front());
    if (!is_new) fail_at(path, "shard {} is given twice", index);
  }
  const std::uint64_t count = whole["shard"]["count"];
  Words missing;
  for (std::uint64_t index = 1; index <= count; ++index) {
    if (!results.contains(index) && missing.size() < 20)
      missing.push_back(fmt::format("{}/{}", index, count));
    for (Json& result : results[index]) whole["results"].push_back(std::move(result));
  }
  if (!missing.empty()) fail("shards are missing: {}", join(missing, ", "));
  whole.erase("shard");
  whole["warnings"] = host.warnings();
  return whole;
}

}  // namespace pagelab
