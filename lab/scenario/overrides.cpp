#include "lab/scenario/overrides.hpp"

#include "lab/scenario/keys.hpp"
#include "support/numbers.hpp"

namespace pagelab {
namespace {

/// A new source replaces the file's, with its options. A course's way to read a trace stays.
bool drop_source(Node& workload, bool for_trace) {
  return std::erase_if(workload.items, [&](const Node& item) {
           return !item.is_override() && !(for_trace && contains(trace_keys(), item.key));
         }) > 0;
}

/// A key that is set is no longer swept, and nor are the options of a source that is replaced.
void end_sweep_of(const Words& path, Node& sweep) {
  const bool is_source =
      path.size() == 2 && path[0] == "workload" && contains(source_keys(), path[1]);
  const std::string key = join(path, ".");
  std::erase_if(sweep.items, [&](const Node& entry) {
    return !entry.is_override() &&
           (entry.key == key || entry.key.starts_with((is_source ? path[0] : key) + "."));
  });
}

Node value_of(const Override& change) {
  if (change.node) return *change.node;
  if (change.is_yaml) return parse_yaml_value(change.value, change.place);
  return {Node::Kind::scalar, change.place, change.value};
}

}  // namespace

bool apply(const Override& change, Node& root) {
  Words path = split(lower(change.key), ".");
  if (path.empty() || path.size() > 32) fail("expected KEY=VALUE, such as mmu.tlb.entries=16");
  if (Node* sweep = root.find("sweep")) end_sweep_of(path, *sweep);
  const bool sweeps = path.front() == "sweep";
  if (sweeps && path.size() > 2) path = {"sweep", join({path.begin() + 1, path.end()}, ".")};

  bool replaced = path.front() == "workload" && std::erase_if(root.items, [](const Node& item) {
                                                  return item.key == "workloads";
                                                }) > 0;

  Node* node = &root;
  Node* parent = nullptr;
  for (const std::string& name : path) {
    parent = node;
    if (node->kind == Node::Kind::list && is_digit(name.front()) &&
        parse_digits(name) < node->items.size()) {
      node = &node->items[parse_digits(name)];
      continue;
    }
    if (node->kind == Node::Kind::nothing) node->kind = Node::Kind::map;
    if (node->kind != Node::Kind::map) fail("'{}' has no part {}", node->key, quote(name));
    if (node->key == "workload" && contains(source_keys(), name) && &name == &path.back())
      replaced |= drop_source(*node, name == "trace");
    if (node->find(name) == nullptr) node->items.push_back({.place = change.place, .key = name});
    node = node->find(name);
  }
  replaced |= node->kind != Node::Kind::nothing &&
              !contains({"steps", "every", "window", "grid", "explain", "plot"}, path.front());
  replaced |= sweeps;

  if (change.node && change.node->kind == Node::Kind::nothing) {
    parent->items.erase(parent->items.begin() + (node - parent->items.data()));
    return replaced;
  }

  const std::string key = node->key;
  *node = value_of(change);
  node->key = key;
  return replaced;
}

}  // namespace pagelab
