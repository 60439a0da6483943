// lab/ called as a page would call it: with no terminal, no threads and only files in memory.
#pragma once

#include <map>

#include "lab/analyses/analyses.hpp"
#include "tests/catch.hpp"

namespace pagelab {

struct TestHost final : Host {
  std::map<std::string, std::string> files;
  std::string notices;

  bool has_file(const std::string& path) override { return files.contains(path); }
  InputFile open(const std::string& path) override {
    if (!has_file(path)) return Host::open(path);
    return {path, files[path]};
  }
  void show_notice(const std::string& message) override { notices += message + "\n"; }

  Answer ask(const std::string& yaml, const Analysis& analysis = run_analysis(),
             const Request& request = {}) {
    return answer(Scenario::parse(yaml, "s.yaml"), analysis, request, *this);
  }
};

inline Json results_of(const std::string& yaml, const Analysis& analysis = run_analysis()) {
  return TestHost().ask(yaml, analysis).json["results"];
}

inline std::string refusal_of(const std::string& yaml, const Analysis& analysis = run_analysis()) {
  return error_of([&] { results_of(yaml, analysis); });
}

}  // namespace pagelab
