// A plug-in in a shared library, which runs in this process.
#include <map>

#include "plugin/runtime.hpp"
#include "support/error.hpp"

namespace pagelab {
namespace {

struct FactList : pagelab_state {
  std::vector<Fact> facts;

  FactList() : pagelab_state{add_frame, add_page, add_number} {}

  static void add(pagelab_state* state, const Fact& fact) {
    static_cast<FactList*>(state)->facts.push_back(fact);
  }
  static void add_frame(pagelab_state* state, std::uint32_t frame, std::int64_t note) {
    add(state, {Fact::Kind::frame, frame, note});
  }
  static void add_page(pagelab_state* state, std::uint64_t page, std::int64_t note) {
    add(state, {Fact::Kind::page, page, note});
  }
  static void add_number(pagelab_state* state, std::int64_t number) {
    add(state, {Fact::Kind::number, 0, number});
  }
};

const pagelab_policy& policy_in(const SharedLibrary& library) {
  const auto* policy = static_cast<const pagelab_policy*>(library.find("pagelab_plugin"));
  if (policy == nullptr)
    fail("it does not define pagelab_plugin; see: pagelab show plugin-example");
  if (policy->name == nullptr || *policy->name == '\0' || policy->victim == nullptr)
    fail("pagelab_plugin needs a name and a victim function");
  return *policy;
}

Sees sees_in(const pagelab_policy& policy) {
  switch (policy.sees) {
    case PAGELAB_SEES_BITS: return Sees::bits;
    case PAGELAB_SEES_REFERENCES: return Sees::references;
    case PAGELAB_SEES_FUTURE: return Sees::future;
    default:
      fail(
          "sees is {}, but must be PAGELAB_SEES_BITS, PAGELAB_SEES_REFERENCES or "
          "PAGELAB_SEES_FUTURE",
          policy.sees);
  }
}

Traits traits_of(const pagelab_policy& policy) {
  return {.name = policy.name,
          .sees = sees_in(policy),
          .period = policy.period,
          .randomized = policy.randomized != 0,
          .describes = policy.describe != nullptr,
          .hears_hits = policy.on_hit != nullptr,
          .ticks = policy.on_tick != nullptr,
          .attaches = policy.attach != nullptr};
}

/// Source is always compiled against today's header, whichever version it names.
void require_version(const pagelab_policy& policy, Binding binding) {
  const bool may_be_older = binding == Binding::as_linked && policy.version != 0;
  if (policy.version == PAGELAB_POLICY_VERSION) return;
  if (may_be_older && policy.version < PAGELAB_POLICY_VERSION) return;
  fail(
      "its version is {}, but this pagelab loads version {}; build it again with the header of "
      "'pagelab show plugin-header' and .version = PAGELAB_POLICY_VERSION, or give its source",
      policy.version, PAGELAB_POLICY_VERSION);
}

/// A policy that is called as `policy` is, and does nothing.
pagelab_policy idle_like(const pagelab_policy& policy) {
  pagelab_policy idle{};
  idle.version = PAGELAB_POLICY_VERSION;
  idle.sees = policy.sees;
  idle.on_load = idle.on_hit = [](void*, const pagelab_access*) {};
  idle.on_remove = [](void*, std::uint32_t) {};
  idle.on_tick = [](void*) {};
  idle.victim = [](void*, std::uint64_t) { return 0U; };
  return idle;
}

/// Each copy of the policy loads the library anew, so that no two share a global.
struct LoadedCopy {
  SharedLibrary library;
  CopyInC copy{};

  LoadedCopy(const std::string& file, Binding binding) : library(file, binding) {
    copy.policy = &policy_in(library);
  }
  ~LoadedCopy() {
    std::free(copy.memory.referenced);
    std::free(const_cast<std::uint8_t*>(copy.memory.modified));
  }
};

class LibraryRuntime final : public Runtime {
 public:
  LibraryRuntime(const std::string& file, Binding binding) : file_(file), binding_(binding) {
    const SharedLibrary library(file, binding);
    require_version(policy_in(library), binding);
    traits = traits_of(policy_in(library));
    idle_ = idle_like(policy_in(library));
  }

  Reply call(const PluginCall& call) override {
    FactList list;
    CopyInC& copy = copies_.try_emplace(call.copy, file_, binding_).first->second.copy;
    if (call.hook == CALL_CREATE_IDLE) copy.policy = &idle_;
    copy.described = &list;

    const auto victim =
        static_cast<std::int32_t>(make_call(&copy, &call));  // A -1 then shows as one.
    if (call.hook == CALL_DESTROY) copies_.erase(call.copy);
    return {victim, std::move(list.facts)};
  }

 private:
  std::string file_;
  Binding binding_;
  pagelab_policy idle_{};
  std::map<std::uint32_t, LoadedCopy> copies_;
};

}  // namespace

std::unique_ptr<Runtime> open_library(const std::string& library, Binding binding) {
  return std::make_unique<LibraryRuntime>(library, binding);
}

}  // namespace pagelab
