// The names that a lesson's placeholders can have, with their values.
#pragma once

#include <map>

#include "lab/answer.hpp"

namespace pagelab {

class NamedFigures {
 public:
  /// Each key as scenario.KEY, such as scenario.workload.pages.
  explicit NamedFigures(const Scenario& scenario);

  /// The first result's fields by themselves, and each policy's first as POLICY.FIELD.
  void add(const Findings& findings);
  /// The first result that `pick` selects, as an expectation would, under `name`.
  void add(const std::string& name, const Findings& findings, const Node& pick);

  /// Nothing unless the scenario has one whole number there.
  std::optional<std::uint64_t> setting(const std::string& key) const;

  /// The template `text`, filled in. A name that is unknown is an error at its place.
  std::string filled(const std::string& text, const Place& place) const;
  /// Throws unless `condition` holds. The error has the values that it was tried on.
  void require(const std::string& condition, const Place& place) const;

 private:
  Words names() const;
  void add_all(const std::string& name, const Json& value);

  std::map<std::string, Json> values_;
};

}  // namespace pagelab
