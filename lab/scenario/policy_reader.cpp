#include <filesystem>
#include <map>
#include <set>

#include "lab/scenario/readers.hpp"

namespace pagelab {
namespace {

/// Parts "lru second chance" into its names. Words that are policies' own names stay apart.
Words names_in(const std::string& text, const std::vector<const PolicyKind*>& plugins,
               const Place& place, Host& host) {
  Words words = split(text, " \t");
  const auto is_own_name = [&](const std::string& word) {
    const PolicyKind* kind = policy_called(word, plugins);
    return kind != nullptr && lower(kind->info.name) == lower(word);
  };

  for (std::size_t i = 0; i < words.size(); ++i) {
    for (std::size_t length = std::min<std::size_t>(words.size() - i, 5); length > 1; --length) {
      const auto first = words.begin() + static_cast<std::ptrdiff_t>(i);
      const Words run(first, first + static_cast<std::ptrdiff_t>(length));
      const PolicyKind* whole = policy_called(join(run, " "), plugins);
      if (whole == nullptr) continue;

      if (std::ranges::all_of(run, is_own_name)) {
        host.warn({.place = place,
                   .message = fmt::format(
                       "{} is read as {} policies; for the one, write {}, and for these, {}",
                       quote(join(run, " ")), run.size(), whole->info.name, join(run, ","))});
        continue;
      }
      *first = join(run, " ");
      words.erase(first + 1, first + static_cast<std::ptrdiff_t>(length));
      break;
    }
  }
  return words;
}

/// The policies that one item of the list names, each with its options.
Words policy_words(const Node& node, const std::vector<const PolicyKind*>& plugins, Host& host) {
  const Node* name = node.kind == Node::Kind::map ? node.find("name") : &node;
  Words words;
  for (const std::string& piece : split(name != nullptr ? name->text : "", ",;\n")) {
    // The options belong to the last name, and a path among them may hold spaces.
    const std::size_t options = std::min(piece.find(':'), piece.size());
    for (const std::string& each : names_in(piece.substr(0, options), plugins, node.place, host))
      words.push_back(each);
    if (options > 0) words.back() += piece.substr(options);
    if (options == 0) fail_at(node.place, "a policy's name is missing before {}", quote(piece));
  }
  if (words.empty())
    fail_at(node.place, "a policy needs a name, as in lru or {{name: clock, load_bit: 0}}");
  return words;
}

PolicyChoice load(const std::string& path, const Request& request) {
  if (!request.load_plugin)
    fail("{} is a plug-in, and only grade loads one that a scenario names", quote(path));
  return {request.load_plugin(path), {}};
}

std::vector<PolicyChoice> listed_in(const Setting& list, const Request& request, Host& host) {
  std::vector<PolicyChoice> policies;
  for (const Setting& item : list.items()) {
    const Node& node = item.node();
    for (const std::string& word : policy_words(node, request.plugins, host)) {
      const bool is_file = names_plugin(word) && policy_called(word, request.plugins) == nullptr;
      policies.push_back(at(item.place(), [&] {
        return is_file ? load(node.resolve(word), request)
                       : read_policy(node, word, request.plugins);
      }));
      policies.back().open = [&host](const std::string& path) { return host.open(path); };
    }
  }
  return policies;
}

}  // namespace

bool names_plugin(const std::string& word) {
  const std::string ending = std::filesystem::path(lower(word)).extension().string();
  return word.find(':') == std::string::npos &&
         contains({".py", ".c", ".cc", ".cpp", ".cxx", ".so"}, ending);
}

PolicyChoice read_policy(const Node& node, const std::string& text,
                         const std::vector<const PolicyKind*>& plugins) {
  const Call call = parse_call(text);
  PolicyChoice policy = find_policy(call.name, plugins);
  policy.spelling = join(split(lower(call.name), " -"), "-");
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

std::vector<PolicyChoice> read_policies(const Setting& list, const Request& request, Host& host) {
  std::vector<PolicyChoice> policies = listed_in(list, request, host);
  for (const PolicyKind* plugin : request.plugins) {
    if (std::ranges::count(policies, plugin, &PolicyChoice::kind) == 0)
      policies.push_back({plugin, {}});
  }

  std::map<std::string, std::set<std::string>> spellings;
  for (const PolicyChoice& policy : policies) spellings[policy.label()].insert(policy.spelling);
  for (PolicyChoice& policy : policies) policy.has_twin = spellings[policy.label()].size() > 1;
  return policies;
}

Placed<std::optional<PolicyChoice>> read_one_policy(const Setting& key, const Request& request,
                                                    Host& host) {
  const std::vector<PolicyChoice> listed =
      listed_in(key, {.load_plugin = request.load_plugin}, host);
  if (listed.size() > 1) fail_at(key.place(), "give one policy");
  return {listed.empty() ? std::nullopt : std::optional(listed.front()), key.place()};
}

}  // namespace pagelab
