// lab/ called as a page would call it: with no terminal, no threads and only files in memory.
#pragma once

#include <map>

#include "cli/commands.hpp"
#include "cli/wording.hpp"
#include "lab/analyses/analyses.hpp"
#include "tests/catch.hpp"

namespace pagelab {

inline Json answer_json(const Answer& answer, const Host& host) {
  return Json::parse(answer_as_json(answer, host));
}

struct TestHost final : Host {
  std::map<std::string, std::string> files;
  std::string notices;

  bool has_file(const std::string& path) override { return files.contains(path); }
  InputFile open(const std::string& path) override {
    if (!has_file(path)) return Host::open(path);
    return {path, files[path]};
  }
  void show_notice(const Diagnostic& notice) override { notices += notice.text() + "\n"; }
  std::string worded(const Diagnostic& diagnostic) const override {
    return worded_with_flags(diagnostic, run_flags());
  }

  Answer ask(const std::string& yaml, const Analysis& analysis = run_analysis(),
             const Request& request = {}) {
    return answer(Scenario::parse(yaml, "s.yaml"), analysis, request, *this);
  }
  Json json(const std::string& yaml, const Analysis& analysis = run_analysis()) {
    return answer_json(ask(yaml, analysis), *this);
  }
};

inline Json results_of(const std::string& yaml, const Analysis& analysis = run_analysis()) {
  return TestHost().json(yaml, analysis)["results"];
}

inline std::string refusal_of(const std::string& yaml, const Analysis& analysis = run_analysis()) {
  try {
    results_of(yaml, analysis);
    return "";
  } catch (const Error& error) {
    return TestHost().worded(error.diagnostic());
  }
}

}  // namespace pagelab
