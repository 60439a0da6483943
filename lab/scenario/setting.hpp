#pragma once

#include <vector>

#include "lab/scenario/keys.hpp"
#include "lab/scenario/node.hpp"
#include "support/host.hpp"
#include "workloads/generators/generator.hpp"
#include "workloads/script.hpp"

namespace pagelab {

/// Throws unless `node` is what `key` describes, all the way down.
void check(const Node& node, const Key& key);

/// The generator that a workload names, or null.
const Generator* generator_of(const Node& workload);

/// A checked node seen through its key, which supplies the default if it is absent.
class Setting {
 public:
  Setting(const Node* node, const Key& key, const Place& place = {}, std::string dotted = "")
      : node_(node),
        key_(&key),
        place_(node != nullptr ? node->place : place),
        dotted_(std::move(dotted)) {}

  Setting operator[](std::string_view name) const;

  /// The items of a list of sections or workloads.
  std::vector<Setting> items() const;

  /// Those of a section that are given.
  std::vector<Setting> entries() const;

  bool given() const { return node_ != nullptr; }
  bool is_override() const { return given() && node_->is_override(); }
  const Node& node() const { return *node_; }

  /// Where it is written, or else where the section that lacks it is.
  const Place& place() const { return place_; }

  /// The way to it, such as "workloads.1.layout".
  const std::string& dotted() const { return dotted_; }

  std::string text() const {
    return given() ? key_->option.check(node_->text) : key_->option.fallback;
  }
  std::optional<std::string> text_if_given() const {
    return given() ? std::optional(text()) : std::nullopt;
  }
  std::string path() const { return node_->resolve(node_->text); }
  std::uint64_t count() const;
  /// For a whole number that has no default.
  std::optional<std::uint64_t> number_if_given(std::uint64_t most = UINT64_MAX) const;
  double real() const;
  bool flag() const { return text() == "true"; }

  template <class Enum>
  Enum choice() const {
    return static_cast<Enum>(choose("value", text(), key_->option.choices));
  }

  /// Each value of a key that takes many, as it was written.
  std::vector<ScriptLine> lines() const;

  /// The same, split at commas and spaces.
  std::vector<ScriptLine> words() const;

  /// Those words as whole numbers, with ranges written out. More than `most` is an error.
  std::vector<std::uint64_t> numbers(std::size_t most) const;

  /// Gives a notice if it is given and not `used`: "this has no effect", and then `when`.
  void idle_unless(bool used, std::string_view when, Host& host) const {
    if (given() && !used) host.notice(place_, fmt::format("this has no effect {}", when));
  }

 private:
  const Node* node_;
  const Key* key_;
  Place place_;
  std::string dotted_;
};

}  // namespace pagelab
