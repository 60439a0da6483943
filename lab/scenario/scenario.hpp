#pragma once

#include <memory>

#include "lab/experiment.hpp"
#include "lab/scenario/overrides.hpp"
#include "lab/scenario/setting.hpp"
#include "support/embedded.hpp"

namespace pagelab {

/// scenarios/*.yaml, and then the courses.
const std::vector<Embedded>& labs();
/// scenarios/courses/*.yaml.
const std::vector<Embedded>& courses();

/// A scenario file with the flags laid over it, checked.
class Scenario {
 public:
  /// `file` may be a path, the name of a built-in lab, or empty.
  static Scenario load(const std::string& file, const std::vector<Override>& overrides, Host& host);
  /// From the clean `text` of the file `name`.
  static Scenario parse(const std::string& text, const std::string& name,
                        const std::vector<Override>& overrides = {});

  /// A copy with `changes`, and without the expectations and the lesson.
  Scenario with(const std::vector<Override>& changes) const;
  /// It is valid while this scenario is.
  Setting settings() const { return {&root_, scenario_keys()}; }

  /// An experiment for each point of the sweep, with the settings that `command` heeds. Those are
  /// under `keys`. Any other keeps its default, and draws a notice if it is given. `host` must
  /// outlive the experiments.
  Sweep read(const std::string& command, const std::string& keys, const Request& request,
             Host& host) const;

  std::optional<std::string> name() const { return text_under("name"); }
  std::optional<std::string> question() const { return text_under("question"); }
  /// What `pagelab run` does with it.
  std::string analysis() const;
  /// Its `expect` block, or null.
  const Node* expectations() const { return root_.find("expect"); }
  /// Whether a flag replaced a value of the file, so that its answers no longer apply.
  bool altered() const { return altered_; }

  /// A quiz has to know these two before it knows which keys it heeds.
  QuizSettings quiz() const;
  bool has_workload() const { return root_.find("workload") != nullptr; }

  /// The traces and other files that it names.
  Words files() const;
  /// Equal for scenarios that give equal results: a hash of the settings and of the files' bytes.
  std::string fingerprint(const Words& plugins, Host& host) const;

 private:
  Scenario(Node root, const std::vector<Override>& overrides);
  std::optional<std::string> text_under(std::string_view key) const;

  Node root_;
  bool altered_ = false;
};

}  // namespace pagelab
