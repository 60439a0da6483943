#include "grading/program/scope.hpp"

#include <algorithm>
#include <cmath>

namespace pagelab {

bool Scope::holds(const Expression& condition) {
  return condition.holds([&](const std::string& name) { return value_of(name); });
}

WantedLine Scope::wanted(const LineTemplate& line, std::optional<std::uint64_t> step) {
  WantedLine wanted_line{&line, {}, step};
  for (const Template::Piece& piece : line.pieces()) {
    if (piece.slot) wanted_line.slots.push_back(wanted(*piece.slot));
  }
  return wanted_line;
}

Json Scope::printed_value(const Placeholder& slot) {
  Json value = slot.value([&](const std::string& name) { return value_of(name); });
  if (!slot.choices().empty()) return value;
  if (const auto& none = program_.settings().none; none && value.is_null()) return *none;

  // Pages in a list may have any order, but words and bytes have one.
  const bool has_order =
      value.is_array() && contains({"bytes", "policy", "trace"}, slot.names().front());
  return has_order ? Json(slot.written(value)) : value;
}

const Figures& Scope::figures(const PolicyChoice* policy) {
  if (is_own(policy)) return own_;

  if (!others_.contains(policy)) {
    RunSpec other = task_.asked();
    other.policy = *policy;
    others_[policy] = {result_values(other), {}};
  }
  return others_[policy];
}

bool Scope::is_own(const PolicyChoice* policy) const {
  const PolicyChoice& own = task_.asked().policy;
  return policy == nullptr || (policy->kind == own.kind && policy->own_label() == own.own_label());
}

bool Scope::is_open(const Placeholder& slot) const {
  bool names_own = false;
  bool names_unshown = false;
  for (const std::string& name : slot.names()) {
    const PolicyChoice* policy = program_.field_of(name).policy;
    if (policy == nullptr) continue;
    names_own |= is_own(policy);
    names_unshown |= !is_own(policy) && !(is_shown_ && is_shown_(*policy));
  }
  const bool is_checked = names_own && !is_shown_;
  return slot.is_anything() || (names_unshown && !is_checked);
}

Json Scope::value_of(const std::string& name) {
  const auto [policy, field] = program_.field_of(name);
  if (is_own(policy) && near_.contains(field)) return near_[field];
  if (is_given(name)) return givens_[name];
  return figures(policy).values.value(field, Json());
}

std::optional<Bounds> Scope::leeway_of(const std::string& name) {
  const auto [policy, field] = program_.field_of(name);
  if (near_.contains(field) || is_given(name)) return std::nullopt;

  const auto& leeway = figures(policy).leeway;
  return leeway.contains(field) ? std::optional(leeway.at(field)) : std::nullopt;
}

/// The least and the most that it can be, with each of its names at one end or the other.
std::optional<Bounds> Scope::leeway_of(const Placeholder& slot) {
  if (own_.leeway.empty()) return std::nullopt;

  std::vector<std::map<std::string, double>> corners(1);
  for (const std::string& name : slot.names()) {
    const std::optional<Bounds> bounds = leeway_of(name);
    if (!bounds || corners.front().contains(name)) continue;
    for (std::size_t i = 0, count = corners.size(); i < count; ++i) {
      corners.push_back(corners[i]);
      corners[i][name] = bounds->low;
      corners.back()[name] = bounds->high;
    }
  }
  if (corners.size() == 1) return std::nullopt;

  Bounds all{HUGE_VAL, -HUGE_VAL};
  for (const auto& corner : corners) {
    const auto value = as_number(slot.value([&](const std::string& name) {
      return corner.contains(name) ? Json(corner.at(name)) : value_of(name);
    }));
    const auto number = static_cast<double>(value.value_or(HUGE_VAL));  // A division by zero.
    all = {std::min(all.low, number), std::max(all.high, number)};
  }
  return all;
}

Wanted Scope::wanted(const Placeholder& slot) {
  // Another policy's value has the shape of this one's.
  if (is_open(slot))
    return {Wanted::Kind::open, slot.value([&](const std::string& name) {
              return value_of(program_.field_of(name).field);
            })};

  const bool given =
      std::ranges::all_of(slot.names(), [&](const std::string& name) { return is_given(name); });
  return {given ? Wanted::Kind::given : Wanted::Kind::worked_out, printed_value(slot),
          leeway_of(slot)};
}

}  // namespace pagelab
