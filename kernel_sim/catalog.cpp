#include "kernel_sim/catalog.hpp"

#include "support/error.hpp"

namespace pagelab {

std::unique_ptr<Pager> PolicyChoice::make(std::uint32_t frames, Seed seed, const Future* future,
                                          KernelSettings kernel) const {
  static const Future blind;
  return kind->make({frames, options, seed, open, kernel}, future != nullptr ? *future : blind);
}

const PolicyKind* policy_called(std::string_view name, const std::vector<const PolicyKind*>& more) {
  const auto plainly = [](std::string_view text) { return join(split(lower(text), " ,-"), "-"); };
  const std::string wanted = plainly(name);
  for (const PolicyKind* kind : more) {
    if (plainly(kind->info.name) == wanted || contains(kind->info.aliases, wanted)) return kind;
  }
  for (const PolicyKind& kind : built_in_policies()) {
    if (kind.info.name == wanted || plainly(kind.info.title) == wanted ||
        contains(kind.info.aliases, wanted))
      return &kind;
  }
  return nullptr;
}

PolicyChoice find_policy(std::string_view name, const std::vector<const PolicyKind*>& more) {
  if (const PolicyKind* kind = policy_called(name, more))
    return {kind, Options(kind->info.options)};
  Words known;
  for (const PolicyKind* kind : more) known.push_back(kind->info.name);
  for (const PolicyKind& kind : built_in_policies()) {
    known.push_back(kind.info.name);
    known.insert(known.end(), kind.info.aliases.begin(), kind.info.aliases.end());
  }
  fail_unknown("policy", name, known);
}

PolicyChoice parse_policy(std::string_view text) {
  const Call call = parse_call(text);
  const PolicyKind* kind = find_policy(call.name).kind;
  return {kind, call.options(kind->info.options)};
}

}  // namespace pagelab
