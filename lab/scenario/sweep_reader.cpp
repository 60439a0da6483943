// Expands a scenario's sweep, and reads an experiment for each point.
#include <algorithm>
#include <numeric>
#include <set>

#include "lab/scenario/axes.hpp"
#include "lab/scenario/readers.hpp"
#include "lab/scenario/scenario.hpp"

namespace pagelab {

namespace {

/// Removes from `map` all that is not under one of the dotted `keys`, and says so.
void keep_only(const Words& keys, Node& map, const std::string& prefix,
               const std::function<void(const Node&)>& removed) {
  std::vector<Node> kept;
  for (Node& item : map.items) {
    const std::string name = prefix + item.key;
    const bool partly = std::ranges::any_of(
        keys, [&](const std::string& key) { return key.starts_with(name + "."); });
    if (!contains(keys, name) && !partly) {
      removed(item);
      continue;
    }
    if (!contains(keys, name)) keep_only(keys, item, name + ".", removed);
    kept.push_back(std::move(item));
  }
  map.items = std::move(kept);
}

/// The scenario at one point of its sweep.
struct Variant {
  Node root;
  Swept swept = {};
  std::size_t combination = 0;
  std::vector<Node> options = {};  // Of policies, under the keys of their axes.
};

/// As in period, aging.period or policies.period.
bool is_option_of_policy(const std::string& key) {
  const Words path = split(key, ".");
  if (path.size() == 2)
    return path[0] == "policies" ? !is_digit(path[1].front()) : policy_called(path[0]) != nullptr;

  const auto is_it = [&](const Key& each) { return each.option.name == key; };
  const auto has_it = [&](const PolicyKind& kind) {
    return contains(names_of(kind.info.options), key);
  };
  return std::ranges::none_of(scenario_keys().children, is_it) &&
         std::ranges::any_of(built_in_policies(), has_it);
}

void change_policies(const Node& option, std::vector<PolicyChoice>& policies) {
  const Words path = split(option.key, ".");
  const PolicyKind* only = path.size() == 2 ? policy_called(path[0]) : nullptr;
  bool found = false;
  for (PolicyChoice& policy : policies) {
    if ((only != nullptr && policy.kind != only) ||
        !contains(names_of(policy.info().options), path.back()))
      continue;
    policy.options.change(path.back(), option.text);
    found = true;
  }
  if (!found) fail("none of the listed policies has the option {}", quote(path.back()));
}

/// A key under `workload` is set in each of several workloads.
void set_key(const std::string& key, const Node& value, Node& root) {
  Words keys{key};
  if (const Node* several = root.find("workloads");
      several != nullptr && several->kind == Node::Kind::list && key.starts_with("workload.")) {
    keys.clear();
    while (keys.size() < several->items.size())
      keys.push_back(fmt::format("workloads.{}{}", keys.size(), key.substr(key.find('.'))));
  }
  for (const std::string& each : keys)
    at(value.place, [&] { return apply({each, "", value.place, false, value}, root); });
}

/// Each of the `variants` with each value of the axis that `axis_in` finds in it, if any.
std::vector<Variant> crossed(const std::vector<Variant>& variants,
                             const std::function<Axis(const Variant&)>& axis_in, bool is_stated) {
  std::vector<Variant> all;
  for (const Variant& variant : variants) {
    const auto [key, values] = axis_in(variant);
    if (values.empty()) all.push_back(variant);
    if (variants.size() * values.size() > max_points) fail_for_too_many_points();

    for (const Node& value : values) {
      Variant& next = all.emplace_back(variant);
      if (is_option_of_policy(key)) {
        next.options.emplace_back(value).key = key;
      } else {
        set_key(key, value, next.root);
      }
      if (!is_stated) continue;
      next.swept.values[key] = swept_value(value.dump());
      next.combination = all.size() - 1;
    }
  }
  return all;
}

/// Lists of page sizes and of copies are swept too. Results have fields of their own for them.
Axis listed_axis(const Setting& list) {
  Axis axis{list.dotted(), {}};
  for (const auto& [word, place] : list.words()) {
    for (const std::string& text : at(place, [&, range = word] { return values_in(range); }))
      axis.values.push_back({Node::Kind::scalar, place, text});
  }
  return axis;
}

void tell_of_lost_override(const Axis& axis, const Node& root, Host& host) {
  const Node* node = &root;
  for (const std::string& name : split(axis.key, "."))
    node = node != nullptr ? node->find(name) : nullptr;
  if (node != nullptr && node->is_override())
    host.notice(node->place, "this has no effect, since the key is swept");
}

std::vector<Variant> variants_of(Node root, Host& host) {
  const Node* sweep = root.find("sweep");
  const std::vector<Axis> axes = sweep != nullptr ? axes_of(*sweep) : std::vector<Axis>();
  double points = 1;
  for (const Axis& axis : axes) points *= static_cast<double>(axis.values.size());
  if (points > max_points) at(sweep->place, fail_for_too_many_points);
  for (const Axis& axis : axes) tell_of_lost_override(axis, root, host);

  std::erase_if(root.items,
                [](const Node& item) { return contains({"sweep", "lesson", "expect"}, item.key); });
  std::vector<Variant> variants{{std::move(root)}};
  for (const Axis& axis : axes)
    variants = crossed(variants, [&](const Variant&) { return axis; }, true);
  for (const Variant& variant : std::span(variants).first(axes.empty() ? 0 : variants.size()))
    check(variant.root, scenario_keys());
  return variants;
}

Sharing sharing_among(const std::vector<Variant>& variants) {
  std::set<std::uint64_t> sizes;
  std::set<std::string> inputs;
  for (const Variant& variant : variants) {
    const Setting root(&variant.root, scenario_keys());
    sizes.insert(read_page_size(root).bytes());
    std::string input;
    for (const char* key : {"workload", "workloads", "processes", "seed"})
      input += root[key].given() ? root[key].node().dump() : "";
    inputs.insert(input);
  }

  const std::uint64_t smallest = std::accumulate(sizes.begin(), sizes.end(), std::uint64_t{0},
                                                 std::gcd<std::uint64_t, std::uint64_t>);
  return {.experiments = variants.size(),
          .smallest = PageSize::of(smallest),
          .has_one_size = sizes.size() == 1,
          .has_one_input = inputs.size() == 1};
}

}  // namespace

Sweep Scenario::read(const std::string& command, const std::string& keys, const Request& request,
                     Host& host) const {
  const Words heeded = split("version name question analysis lesson facts " + keys, " ");
  const auto tell = [&](const Node& item) {
    // A lab that can be graded can also be run.
    const bool is_for_grade = contains({"program", "grade"}, item.key) && !item.is_override();
    if (command == "grade" || !is_for_grade)
      host.notice(item.place, command + " makes no use of this");
  };

  Node root = root_;
  keep_only(heeded, root, "", tell);
  std::vector<Variant> variants = variants_of(std::move(root), host);
  for (Variant& variant : variants) keep_only(heeded, variant.root, "", tell);

  const auto settings_of = [](const Variant& variant) {
    return Setting(&variant.root, scenario_keys());
  };
  variants = crossed(
      variants,
      [&](const Variant& each) { return listed_axis(settings_of(each)["mmu"]["page_size"]); },
      false);
  variants = crossed(
      variants, [&](const Variant& each) { return listed_axis(settings_of(each)["copies"]); },
      false);

  Sharing sharing = sharing_among(variants);
  Sweep sweep;
  sweep.reserve(variants.size());
  std::size_t points = 0;
  for (const Variant& variant : variants) {
    Experiment& read =
        sweep.emplace_back(read_experiment(settings_of(variant), request, sharing, host));
    for (const Node& option : variant.options)
      at(option.place, [&] { change_policies(option, read.policies); });
    if (!variant.swept.values.empty()) read.swept = variant.swept;
    read.combination = variant.combination;

    points += std::max<std::size_t>(read.workloads.size(), 1) * read.seeds.value.size();
    if (points > max_points) fail_for_too_many_points();
  }
  return sweep;
}

}  // namespace pagelab
