#include "lab/scenario/node.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>
#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
#include <set>
#include <sstream>

#include "lab/scenario/scalars.hpp"

namespace pagelab {

namespace {

constexpr std::size_t max_depth = 32;
constexpr std::size_t max_nodes = 500'000;
constexpr std::size_t max_expanded_bytes = 16 << 20;

using Locate = std::function<Place(const YAML::Mark&)>;

[[noreturn]] void fail_as_second_document(const Place& place) {
  fail_at(place, "unexpected text; a scenario is one YAML document");
}

/// Replaces the key << by the entries of its maps. The map's own keys win, and then the earlier.
void merge_keys(Node& map) {
  const Node* found = map.find("<<");
  if (found == nullptr) return;

  const Node merged = *found;
  std::erase_if(map.items, [](const Node& item) { return item.key == "<<"; });
  std::set<std::string> taken;
  for (const Node& item : map.items) taken.insert(item.key);

  for (const Node* other : merged.each()) {
    if (other->kind != Node::Kind::map) fail_at(merged.place, "only maps can be merged with <<");
    for (const Node& item : other->items) {
      if (taken.insert(item.key).second) map.items.push_back(item);
    }
  }
}

/// Builds nodes from the parser's events, so that limits apply before anything grows.
class Builder final : public YAML::EventHandler {
 public:
  Builder(std::string_view source, Locate locate, std::string folder)
      : source_(source), locate_(std::move(locate)), folder_(std::move(folder)) {}

  Node root;

  void OnDocumentStart(const YAML::Mark& mark) override {
    // A --- before or after it makes an empty one. A stray comma makes them without end.
    constexpr int most_documents = 8;
    if (++documents_ > most_documents) fail_as_second_document(locate_(mark));
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add(make(Node::Kind::nothing, mark), anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                const std::string& text) override {
    const std::string_view source = source_.substr(std::min<std::size_t>(mark.pos, source_.size()));
    Node node = make(Node::Kind::scalar, mark, text);
    if (runs_away(source)) fail_at(node.place, "the quote that opens here is not closed");
    if (text.find('#') != std::string::npos) node.unfolded = unfolded(text, source);
    node.is_block = source.starts_with('|');
    add(std::move(node), anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    if (!anchors_.contains(anchor))
      fail_at(locate_(mark), "an alias cannot be used inside its own anchor");
    charge(anchors_[anchor], open_.size(), locate_(mark));
    add(anchors_[anchor], YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value) override {
    open_.push_back({make(Node::Kind::list, mark), anchor});
  }
  void OnMapStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value) override {
    open_.push_back({make(Node::Kind::map, mark), anchor});
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    Node node;
    YAML::anchor_t anchor;
    Node key = {};  // If a map is waiting for a value.
    std::set<std::string> keys = {};
  };

  /// Adds the keys that lead to the value being built, so that every error names them.
  Place with_keys(Place place, const std::string& last = "") const {
    Words keys;
    for (const Open& open : open_) {
      if (open.key.kind != Node::Kind::nothing) keys.push_back(open.key.text);
    }
    if (!last.empty()) keys.push_back(last);

    constexpr std::size_t longest_shown = 40;
    for (std::string& key : keys) key.resize(std::min(key.size(), longest_shown));
    place.key = join(keys, ".");
    return place;
  }

  Node make(Node::Kind kind, const YAML::Mark& mark, const std::string& text = "") {
    Node node{.kind = kind, .place = with_keys(locate_(mark)), .text = text, .folder = folder_};
    charge(node, open_.size(), node.place);
    return node;
  }

  void charge(const Node& node, std::size_t depth, const Place& place) {
    bytes_ += node.text.size() + node.key.size();
    if (depth > max_depth) fail_at(place, "the nesting is deeper than the limit of {}", max_depth);
    if (++nodes_ > max_nodes || bytes_ > max_expanded_bytes) {
      fail_at(place, "with aliases expanded, this is over the limit of {} values or 16 MiB",
              max_nodes);
    }
    for (const Node& item : node.items) charge(item, depth + 1, place);
  }

  void close() {
    Open finished = std::move(open_.back());
    open_.pop_back();
    merge_keys(finished.node);
    add(std::move(finished.node), finished.anchor);
  }

  void add(Node node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) charge(anchors_[anchor] = node, 0, node.place);
    if (open_.empty()) {
      if (node.kind == Node::Kind::nothing) return;
      if (root.kind != Node::Kind::nothing) fail_as_second_document(node.place);
      root = std::move(node);
      return;
    }
    Open& parent = open_.back();
    if (parent.node.kind == Node::Kind::map && parent.key.kind == Node::Kind::nothing) {
      if (node.kind != Node::Kind::scalar) fail_at(node.place, "a key must be a plain word");
      if (!parent.keys.insert(lower(node.text)).second)
        fail_at(node.place, "the key {} is repeated; keep one", quote(node.text));
      node.place = with_keys(node.place, node.text);
      parent.key = std::move(node);
      return;
    }
    if (parent.node.kind == Node::Kind::map) {
      const Node key = std::exchange(parent.key, {});
      node.key = lower(key.text);
      node.place = key.place;
    }
    parent.node.items.push_back(std::move(node));
  }

  std::string_view source_;
  Locate locate_;
  std::string folder_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  std::size_t nodes_ = 0;
  std::size_t bytes_ = 0;
  int documents_ = 0;
};

/// YAML forbids tabs in indentation, but editors put them there. Each goes to the next multiple
/// of 8, also after the dash of a list. Any other tab stays.
std::string without_tabs(const std::string& text, const Locate& locate) {
  std::string result;
  YAML::Mark mark;
  bool indenting = true;
  for (const char c : text) {
    if (c >= 0 && c < ' ' && c != '\t' && c != '\n')
      throw InputError({.place = locate(mark),
                        .message = "this is not text, and may be a trace",
                        .wanted = {"workload.trace"}});
    const int count = c == '\t' && indenting ? 8 - mark.column % 8 : 1;
    result.append(static_cast<std::size_t>(count), c == '\t' && indenting ? ' ' : c);
    mark.column = c == '\n' ? 0 : mark.column + count;
    mark.line += c == '\n' ? 1 : 0;
    indenting = c == '\n' || (indenting && (c == ' ' || c == '\t' || c == '-'));
  }
  return result;
}

Node parse(const std::string& text, const Locate& locate, const std::string& folder) {
  const std::string source = without_tabs(text, locate);
  Builder builder(source, locate, folder);
  std::istringstream stream(source);
  try {
    for (YAML::Parser parser(stream); parser.HandleNextDocument(builder);) {
    }
  } catch (const YAML::Exception& error) {
    fail_at(locate(error.mark),
            "this is not valid YAML ({}); check the indentation, brackets and quotes", error.msg);
  }
  return std::move(builder.root);
}

}  // namespace

const Node* Node::find(std::string_view name) const {
  const auto found = std::ranges::find(items, name, &Node::key);
  return kind != Kind::map || found == items.end() ? nullptr : &*found;
}

Node* Node::find(std::string_view name) {
  return const_cast<Node*>(std::as_const(*this).find(name));
}

std::vector<const Node*> Node::each() const {
  if (kind != Kind::list) return {this};
  std::vector<const Node*> all;
  all.reserve(items.size());
  for (const Node& item : items) all.push_back(&item);
  return all;
}

std::string Node::resolve(const std::string& path) const {
  return path == "-" ? path : (std::filesystem::path(folder) / path).string();
}

std::string Node::dump() const {
  if (kind == Kind::nothing || kind == Kind::scalar) return kind == Kind::scalar ? text : "null";
  Words parts;
  for (const Node& item : items)
    parts.push_back(kind == Kind::map ? item.key + ": " + item.dump() : item.dump());
  return kind == Kind::map ? "{" + join(parts, ", ") + "}" : "[" + join(parts, ", ") + "]";
}

Node parse_yaml(const std::string& text, const std::string& name, const std::string& folder) {
  return parse(
      text,
      [&](const YAML::Mark& mark) {
        return Place{name, static_cast<std::uint64_t>(std::max(mark.line, 0) + 1)};
      },
      folder);
}

Node parse_yaml_value(const std::string& text, const Place& place) {
  Node node = parse(text, [&](const YAML::Mark&) { return place; }, "");
  node.place = place;
  return node;
}

}  // namespace pagelab
