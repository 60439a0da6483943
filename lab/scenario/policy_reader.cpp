#include <filesystem>
#include <map>
#include <set>

#include "lab/scenario/axes.hpp"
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

/// The text between commas, but the values of an option stay with it, as in aging:period=5,10.
Words pieces_of(const std::string& text, const std::vector<const PolicyKind*>& plugins) {
  Words pieces;
  for (const std::string& piece : split(text, ",;\n")) {
    const std::string name = piece.substr(0, piece.find(':'));
    const bool is_policy = names_plugin(name) || policy_called(name, plugins) != nullptr ||
                           policy_called(name.substr(0, name.find(' ')), plugins) != nullptr;
    const std::string before = pieces.empty() ? "" : pieces.back();
    const std::size_t equals = before.rfind('=');
    const bool is_open = before.rfind('[') + 1 > before.rfind(']') + 1;
    const bool is_value = equals != before.npos && !is_policy &&
                          is_digit(piece.front()) == is_digit(before[equals + 1]);
    if (is_open || is_value) {
      pieces.back() += "," + piece;
    } else {
      pieces.push_back(piece);
    }
  }
  return pieces;
}

/// The policies that one item of the list names, each with its options.
Words policy_words(const Node& node, const std::vector<const PolicyKind*>& plugins, Host& host) {
  const Node* name = node.kind == Node::Kind::map ? node.find("name") : &node;
  Words words;
  for (const std::string& piece : pieces_of(name != nullptr ? name->text : "", plugins)) {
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

/// Gives each of the `policies` each value of an option in turn.
void set_option(const std::string& name, const std::string& text, const Node& node,
                std::vector<PolicyChoice>& policies) {
  const Option option = policies.front().options.describe(name);
  const bool is_swept =
      option.kind < Option::Kind::text &&
      (text.find(',') != text.npos || text.find("..") != text.npos || text.starts_with('['));
  const Words values = is_swept
                           ? values_in(text)
                           : Words{option.kind == Option::Kind::path ? node.resolve(text) : text};
  if (policies.size() * values.size() > max_points) fail_for_too_many_points();

  std::vector<PolicyChoice> all;
  for (const PolicyChoice& policy : policies) {
    for (const std::string& value : values) {
      all.emplace_back(policy).options.set(name, value);
      if (is_swept) all.back().swept.push_back(option.name);
    }
  }
  policies = std::move(all);
}

std::vector<PolicyChoice> policies_called(const Node& node, const std::string& text,
                                          const std::vector<const PolicyKind*>& plugins) {
  const Call call = parse_call(text);
  std::vector<PolicyChoice> policies{find_policy(call.name, plugins)};
  policies.front().spelling = join(split(lower(call.name), " -"), "-");

  for (const auto& [name, value] : call.arguments) set_option(name, value, node, policies);
  for (const Node& item : node.items) {
    if (item.key != "name")
      at(item.place, [&] { set_option(item.key, item.dump(), node, policies); });
  }
  return policies;
}

std::vector<PolicyChoice> listed_in(const Setting& list, const Request& request, Host& host) {
  std::vector<PolicyChoice> policies;
  for (const Setting& item : list.items()) {
    const Node& node = item.node();
    for (const std::string& word : policy_words(node, request.plugins, host)) {
      const bool is_file = names_plugin(word) && policy_called(word, request.plugins) == nullptr;
      const auto read = [&] {
        return is_file ? std::vector{load(node.resolve(word), request)}
                       : policies_called(node, word, request.plugins);
      };
      for (const PolicyChoice& policy : at(item.place(), read))
        policies.emplace_back(policy).open = [&host](const std::string& path) {
          return host.open(path);
        };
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
  const std::vector<PolicyChoice> policies = policies_called(node, text, plugins);
  if (policies.size() > 1) fail("give one value for each option here");
  return policies.front();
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
