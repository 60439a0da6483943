#include "analysis/conventions.hpp"

namespace pagelab {
namespace {

PolicyChoice with(const PolicyChoice& policy, const std::string& name, const std::string& value) {
  PolicyChoice changed{policy.kind, Options(policy.info().options), policy.open};
  for (const Option& option : policy.info().options) {
    if (option.name == name || policy.options.given(option.name))
      changed.options.set(option.name,
                          option.name == name ? value : policy.options.text(option.name));
  }
  return changed;
}

}  // namespace

std::vector<Convention> other_conventions(const PolicyChoice& policy) {
  std::vector<Convention> others;
  for (const Option& option : policy.info().options) {
    const std::string& value = policy.options.text(option.name);
    if (option.name == "load_bit")
      others.push_back({value == "1" ? "R clear on load" : "R set on load",
                        with(policy, option.name, value == "1" ? "0" : "1")});
    if (option.name == "when")
      others.push_back({value == "timer" ? "R sampled at faults" : "R sampled by a timer",
                        with(policy, option.name, value == "timer" ? "fault" : "timer")});
    for (const std::string& tie : option.name == "tie" ? option.choices : Words()) {
      if (tie != value) others.push_back({"ties broken by " + tie, with(policy, option.name, tie)});
    }
  }
  return others;
}

std::vector<Convention> likely_mistakes(const PolicyChoice& policy) {
  std::vector<Convention> others = other_conventions(policy);
  for (const char* name : {"fifo", "lru", "opt", "mru", "lifo", "clock", "lfu"}) {
    if (policy.info().name != name)
      others.push_back({fmt::format("the policy {}", name), find_policy(name)});
  }
  return others;
}

}  // namespace pagelab
