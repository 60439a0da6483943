#include "kernel_sim/catalog.hpp"

#include "support/error.hpp"

namespace pagelab {

std::unique_ptr<Pager> PolicyChoice::make(std::uint32_t frames, Seed seed,
                                          const Future* future) const {
  static const Future blind;
  return kind->make({frames, options, seed, open}, future != nullptr ? *future : blind);
}

PolicyChoice find_policy(std::string_view name, const std::vector<const PolicyKind*>& more) {
  std::vector<const PolicyKind*> kinds = more;
  for (const PolicyKind& kind : built_in_policies()) kinds.push_back(&kind);
  const std::string wanted = lower(name);
  Words known;
  for (const PolicyKind* kind : kinds) {
    if (lower(kind->info.name) == wanted || contains(kind->info.aliases, wanted))
      return {kind, Options(kind->info.options)};
    known.push_back(kind->info.name);
    known.insert(known.end(), kind->info.aliases.begin(), kind->info.aliases.end());
  }
  fail_unknown("policy", name, known);
}

PolicyChoice parse_policy(std::string_view text) {
  const Call call = parse_call(text);
  const PolicyKind* kind = find_policy(call.name).kind;
  return {kind, call.options(kind->info.options)};
}

}  // namespace pagelab
