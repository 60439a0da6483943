#include "lab/scenario/readers.hpp"

namespace pagelab {
namespace {

PolicyChoice read_policy(const Node& node, const std::string& text,
                         const std::vector<const PolicyKind*>& plugins) {
  const Call call = parse_call(text);
  PolicyChoice policy = find_policy(call.name, plugins);
  const auto set = [&](const std::string& name, const std::string& value) {
    const bool is_path = policy.options.describe(name).kind == Option::Kind::path;
    policy.options.set(name, is_path ? node.resolve(value) : value);
  };
  for (const auto& [name, value] : call.arguments) set(name, value);
  for (const Node& item : node.items) {
    if (item.key != "name") at(item.place, [&] { set(item.key, item.dump()); });
  }
  return policy;
}

/// The policies that one item of the list names, each with its options.
Words policy_words(const Node& node) {
  const Node* name = node.kind == Node::Kind::map ? node.find("name") : &node;
  const std::string text = name != nullptr ? name->text : "";
  // A path among the options may hold spaces.
  Words words = split(text, text.find('=') == std::string::npos ? ",; \n" : ",;\n");
  if (words.empty())
    fail_at(node.place, "a policy needs a name, as in lru or {{name: clock, load_bit: 0}}");
  return words;
}

}  // namespace

std::vector<PolicyChoice> read_policies(const Setting& list,
                                        const std::vector<const PolicyKind*>& plugins, Host& host) {
  std::vector<PolicyChoice> policies;
  for (const Setting& item : list.items()) {
    for (const std::string& word : policy_words(item.node())) {
      policies.push_back(at(item.place(), [&] { return read_policy(item.node(), word, plugins); }));
      policies.back().open = [&host](const std::string& path) { return host.open(path); };
    }
  }
  for (const PolicyKind* plugin : plugins) {
    if (std::ranges::count(policies, plugin, &PolicyChoice::kind) == 0)
      policies.push_back({plugin, {}});
  }
  return policies;
}

}  // namespace pagelab
