#include "lab/scenario/scenario.hpp"

#include <algorithm>
#include <bit>
#include <filesystem>

#include "lab/embedded.hpp"
#include "lab/output/console.hpp"
#include "support/io/input_file.hpp"
#include "support/io/text_decoder.hpp"
#include "support/numbers.hpp"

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

std::vector<PolicyChoice> read_policies(const Node& list,
                                        const std::vector<const PolicyKind*>& plugins) {
  std::vector<PolicyChoice> policies;
  for (const Node* node : list.each()) {
    const Node* name = node->kind == Node::Kind::map ? node->find("name") : node;
    const std::string text = name != nullptr ? name->text : "";
    // A path among the options may hold spaces.
    const Words words = split(text, text.find('=') == std::string::npos ? ",; \n" : ",;\n");
    if (words.empty())
      fail_at(node->place, "a policy needs a name, as in lru or {{name: clock, load_bit: 0}}");
    for (const std::string& word : words)
      policies.push_back(at(node->place, [&] { return read_policy(*node, word, plugins); }));
  }
  return policies;
}

void append_range(const Range& range, std::vector<std::uint64_t>& numbers, std::size_t limit) {
  if (range.last - range.first >= limit - numbers.size())
    fail("the list is over the limit of {} values", limit);
  for (std::uint64_t i = 0; i <= range.last - range.first; ++i) numbers.push_back(range.first + i);
}

Range frames_in(const std::string& word, PageSize page_size) {
  if (word.find("..") == std::string::npos &&
      std::string_view("kmg").find(lower(word.back())) != std::string_view::npos) {
    notify(fmt::format("{} is a number of frames, {}; a size ends in B, as in 64KiB", word,
                       parse_count(word)));
  }
  if (!is_size(word)) return parse_range(word);
  const std::uint64_t bytes = parse_size(word);
  if (bytes % page_size.bytes() != 0)
    fail("{} is not a whole number of {} frames", word, format_size(page_size.bytes()));
  return {bytes / page_size.bytes(), bytes / page_size.bytes()};
}

void collect_files(const Node& node, Words& files) {
  if (node.key == "expect" || node.key == "areas") return;
  if (contains({"trace", "backing_store", "file"}, node.key))
    files.push_back(node.resolve(node.text));
  // A policy's options may also stand in its name, as in random:file=numbers.
  for (const std::string& part :
       node.text.find(":file=") != std::string::npos ? split(node.text, ":,;") : Words()) {
    if (part.starts_with("file=")) files.push_back(node.resolve(part.substr(5)));
  }
  for (const Node& item : node.items) collect_files(item, files);
}

}  // namespace

Scenario Scenario::load(const std::string& file, const std::vector<Override>& overrides) {
  if (file.empty()) return {Node{.kind = Node::Kind::map}, overrides};
  std::error_code unknown;
  const bool is_bare_name = file != "-" && file.find_first_of("./") == std::string::npos;
  if (is_bare_name && !std::filesystem::is_regular_file(file, unknown))
    return load_lab(file, overrides);
  TextDecoder decoder;
  std::string text;
  at(file, [&] { decoder.decode(read_bytes(InputFile(file), max_scenario_bytes), true, text); });
  if (decoder.guessed())
    notify(file + " is not UTF-8, so it is read as Latin-1; if names look wrong, save it as UTF-8");
  Node root = parse_yaml(text, file, std::filesystem::path(file).parent_path().string());
  if (root.kind != Node::Kind::map) {
    fail_at(file + ":1",
            "a scenario is made of lines such as 'frames: 3'. If this is a trace, give it with "
            "--trace");
  }
  return {std::move(root), overrides};
}

Scenario Scenario::load_lab(const std::string& name, const std::vector<Override>& overrides) {
  const Embedded& lab = named("lab or scenario file", name, labs());
  return {parse_yaml(std::string(lab.text), lab.name + ".yaml", ""), overrides};
}

Scenario::Scenario(Node root, const std::vector<Override>& overrides)
    : root_(std::make_shared<Node>(std::move(root))) {
  for (const Override& change : overrides) at(change.flag, [&] { apply(change); });
  check(*root_, scenario_keys());
}

void Scenario::apply(const Override& change) {
  const Words path = split(lower(change.key), ".");
  if (path.empty() || path.size() > 32) fail("expected KEY=VALUE, such as mmu.tlb.entries=16");
  const auto drop = [&](Node& map, const auto& unwanted) {
    altered_ |= std::erase_if(map.items, unwanted) > 0;
  };
  if (path.front() == "workload")
    drop(*root_, [](const Node& item) { return item.key == "workloads"; });

  Node* node = root_.get();
  for (const std::string& name : path) {
    if (node->kind == Node::Kind::list && is_digit(name.front()) &&
        parse_digits(name) < node->items.size()) {
      node = &node->items[parse_digits(name)];
      continue;
    }
    if (node->kind == Node::Kind::nothing) node->kind = Node::Kind::map;
    if (node->kind != Node::Kind::map) fail("'{}' has no part {}", node->key, quote(name));
    if (node->key == "workload" && contains(source_keys(), name) && &name == &path.back()) {
      // A new source replaces the file's, with its options. A course's trace format stays.
      drop(*node, [&](const Node& item) {
        const bool about_traces = contains({"format", "third", "modify"}, item.key);
        return !item.place.starts_with("--") && !(about_traces && name == "trace");
      });
    }
    if (node->find(name) == nullptr) node->items.push_back({.place = change.flag, .key = name});
    node = node->find(name);
  }
  altered_ |= node->kind != Node::Kind::nothing && !contains({"steps", "window"}, path.front());
  const std::string key = node->key;
  *node = change.is_yaml ? parse_yaml_value(change.value, change.flag)
                         : Node{Node::Kind::scalar, change.flag, change.value};
  node->key = key;
}

Words Scenario::files() const {
  Words files;
  collect_files(*root_, files);
  return files;
}

std::string Scenario::fingerprint(const Words& plugins) const {
  Node settings = *root_;
  std::ranges::sort(settings.items, {}, &Node::key);
  Seed hash = derive({}, settings.dump());
  Words files = plugins;
  collect_files(*root_, files);
  for (const std::string& path : files) {
    if (!std::filesystem::is_regular_file(path))
      fail_at(path,
              "shards need a regular file, so that they can prove that they read the same one");
    hash = derive(hash, "file", InputFile(path).checksum());
  }
  return fmt::format("{:016x}", raw(hash));
}

std::vector<PolicyChoice> Scenario::policies(std::string_view usual,
                                             const std::vector<const PolicyKind*>& plugins) const {
  std::vector<PolicyChoice> chosen;
  if (const Node* listed = root_->find("policies")) {
    chosen = read_policies(*listed, plugins);
  } else if (plugins.empty()) {
    for (const std::string& name : split(usual, ",")) chosen.push_back(find_policy(name));
  }
  for (const PolicyKind* plugin : plugins) {
    if (std::ranges::count(chosen, plugin, &PolicyChoice::kind) == 0)
      chosen.push_back({plugin, {}});
  }
  return chosen;
}

std::vector<PageSize> Scenario::page_sizes() const {
  std::vector<PageSize> sizes;
  for (const ScriptLine& word : (*this)["mmu"]["page_size"].words()) {
    const std::uint64_t bytes = at(word.place, [&] { return parse_size(word.text); });
    sizes.push_back({static_cast<unsigned>(std::countr_zero(bytes))});
    if (!std::has_single_bit(bytes) || sizes.back().bits > PageSize::max_bits) {
      fail_at(word.place, "the page size must be a power of two up to 1 GiB, not {}",
              quote(word.text));
    }
  }
  return sizes.empty() ? std::vector<PageSize>(1) : sizes;
}

std::vector<std::uint32_t> Scenario::frames(std::string_view key, PageSize page_size) const {
  std::vector<std::uint64_t> numbers;
  for (const ScriptLine& word : (*this)[key].words()) {
    at(word.place, [&] {
      if (key == "opt_frames" && lower(word.text) == "same") return numbers.push_back(0);
      const Range range = frames_in(word.text, page_size);
      if (range.first == 0 || range.last > max_frames)
        fail("{} must be 1 to {}, not {}", key, max_frames, quote(word.text));
      append_range(range, numbers, max_sizes);
    });
  }
  std::ranges::sort(numbers);
  return {numbers.begin(), std::ranges::unique(numbers).begin()};
}

std::vector<std::uint64_t> Scenario::counts(std::string_view key, std::uint64_t usual) const {
  std::vector<std::uint64_t> numbers;
  for (const ScriptLine& word : (*this)[key].words())
    at(word.place, [&] { append_range(parse_range(word.text), numbers, max_results); });
  return numbers.empty() ? std::vector{usual} : numbers;
}

}  // namespace pagelab
