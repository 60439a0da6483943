#include "lab/scenario/scenario.hpp"

#include <algorithm>
#include <filesystem>

#include "lab/scenario/axes.hpp"
#include "lab/scenario/readers.hpp"
#include "support/io/clean_text.hpp"

namespace pagelab {
namespace {

void collect_files(const Node& node, Words& files) {
  if (contains({"expect", "lesson", "areas", "program", "grade"}, node.key)) return;
  if (node.key == "sweep") {
    for (Axis& axis : axes_of(node)) {
      for (Node& value : axis.values) {
        value.key = split(axis.key, ".").back();
        collect_files(value, files);
      }
    }
    return;
  }

  if (contains({"trace", "backing_store", "file"}, node.key) ||
      (node.key == "memory" && names_dump_file(node)))
    files.push_back(node.resolve(node.text));
  // A policy's options may also stand in its name, as in random:file=numbers.
  const bool has_options = node.text.find('=') != std::string::npos;
  for (const std::string& part : has_options ? split(node.text, ":,;") : Words()) {
    const std::size_t equals = part.find('=');
    if (equals != std::string::npos && lower(trim(part.substr(0, equals))) == "file")
      files.push_back(node.resolve(std::string(trim(part.substr(equals + 1)))));
  }
  for (const Node& item : node.items) collect_files(item, files);
}

/// All its bytes, in memory.
InputFile within_scenario_limit(InputFile file) {
  const std::string name = file.place().file;
  try {
    return {name, read_bytes(std::move(file), max_scenario_bytes)};
  } catch (const InputError& error) {
    Diagnostic problem = error.diagnostic();
    problem.message += ", so it is no scenario, but it may be a trace";
    problem.wanted = {"workload.trace"};
    throw InputError(problem);
  }
}

}  // namespace

const std::vector<Embedded>& own_labs();

const std::vector<Embedded>& labs() {
  static const std::vector<Embedded> all = [] {
    std::vector<Embedded> both = own_labs();
    both.insert(both.end(), courses().begin(), courses().end());
    return both;
  }();
  return all;
}

Scenario Scenario::load(const std::string& file, const std::vector<Override>& overrides,
                        Host& host) {
  if (file.empty()) return {Node{.kind = Node::Kind::map}, overrides};
  const bool is_bare_name = file != "-" && file.find_first_of("./") == std::string::npos;
  if ((is_bare_name || contains(names_of(labs()), file)) && !host.has_file(file)) {
    const Embedded& lab = named("lab or scenario file", file, labs());
    return parse(std::string(lab.text), lab.name + ".yaml", overrides);
  }
  const auto [text, guessed] =
      read_text(within_scenario_limit(host.open(file)), max_scenario_bytes);
  if (guessed)
    host.notice({file},
                "this is not UTF-8, so it is read as Latin-1 (Windows-1252); if names look wrong, "
                "save it as UTF-8");
  return parse(text, file, overrides);
}

Scenario Scenario::parse(const std::string& text, const std::string& name,
                         const std::vector<Override>& overrides) {
  Node root = parse_yaml(text, name, std::filesystem::path(name).parent_path().string());
  if (root.kind != Node::Kind::map) {
    throw InputError(
        {.place = {name, 1},
         .message = "a scenario is made of lines such as 'frames: 3', so this may be a trace",
         .wanted = {"workload.trace"}});
  }
  return {std::move(root), overrides};
}

Scenario::Scenario(Node root, const std::vector<Override>& overrides) : root_(std::move(root)) {
  if (Node* sweep = root_.find("sweep")) flatten_sweep(*sweep);
  for (const Override& change : overrides) {
    altered_ |= at(change.place, [&] { return apply(change, root_); });
    if (Node* sweep = root_.find("sweep")) flatten_sweep(*sweep);
  }
  check(root_, scenario_keys());
}

Scenario Scenario::with(const std::vector<Override>& changes) const {
  Scenario changed(root_, changes);
  std::erase_if(changed.root_.items,
                [](const Node& item) { return contains({"expect", "lesson"}, item.key); });
  return changed;
}

std::string Scenario::analysis() const { return settings()["analysis"].text(); }

QuizSettings Scenario::quiz() const { return read_quiz(settings()); }

std::optional<std::string> Scenario::text_under(std::string_view key) const {
  const Node* node = root_.find(key);
  return node != nullptr ? std::optional(node->text) : std::nullopt;
}

Words Scenario::files() const {
  Words files;
  collect_files(root_, files);
  return files;
}

std::string Scenario::fingerprint(const Words& plugins, Host& host) const {
  Node settings = root_;
  std::ranges::sort(settings.items, {}, &Node::key);
  Seed hash = derive({}, settings.dump());
  Words files = plugins;
  collect_files(root_, files);
  for (const std::string& path : files) {
    if (!host.has_file(path))
      fail_at({path},
              "shards need a regular file, so that they can prove that they read the same one");
    hash = derive(hash, "file", host.open(path).checksum());
  }
  return fmt::format("{:016x}", raw(hash));
}

}  // namespace pagelab
