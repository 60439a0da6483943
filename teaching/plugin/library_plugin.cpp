// A plug-in in a shared library, which runs in this process.
#include "support/error.hpp"
#include "support/system.hpp"
#include "teaching/plugin/hooks.hpp"

namespace pagelab {

namespace {

struct FactList : pagelab_state {
  std::vector<Fact> facts;

  static void add(pagelab_state* state, const Fact& fact) {
    static_cast<FactList*>(state)->facts.push_back(fact);
  }
};

class LibraryHooks final : public Hooks {
 public:
  LibraryHooks(const pagelab_policy& policy, std::uint32_t frames, Seed seed)
      : policy_(policy),
        self_(policy.create != nullptr ? policy.create(frames, static_cast<std::uint64_t>(seed))
                                       : nullptr) {}
  ~LibraryHooks() override {
    if (policy_.destroy != nullptr) policy_.destroy(self_);
  }

  void on_load(const pagelab_access& access) override {
    if (policy_.on_load != nullptr) policy_.on_load(self_, &access);
  }
  void on_hit(const pagelab_access& access) override {
    if (policy_.on_hit != nullptr) policy_.on_hit(self_, &access);
  }
  void on_remove(std::uint32_t frame) override {
    if (policy_.on_remove != nullptr) policy_.on_remove(self_, frame);
  }
  std::int64_t victim(std::uint64_t wanted) override {
    return static_cast<std::int32_t>(policy_.victim(self_, wanted));  // A -1 then shows as one.
  }

  std::vector<Fact> describe() override {
    FactList list{};
    list.frame = [](pagelab_state* state, std::uint32_t frame, std::int64_t note) {
      FactList::add(state, {Fact::Kind::frame, frame, note});
    };
    list.page = [](pagelab_state* state, std::uint64_t page, std::int64_t note) {
      FactList::add(state, {Fact::Kind::page, page, note});
    };
    list.number = [](pagelab_state* state, std::int64_t number) {
      FactList::add(state, {Fact::Kind::number, 0, number});
    };
    policy_.describe(self_, &list);
    return list.facts;
  }

 private:
  const pagelab_policy& policy_;
  void* self_;
};

class LibraryPlugin final : public Plugin {
 public:
  explicit LibraryPlugin(const pagelab_policy& policy) : policy_(policy) {
    name = policy.name;
    randomized = policy.randomized != 0;
    describes = policy.version >= 2 && policy.describe != nullptr;  // Version 1 ends before it.
  }

  std::shared_ptr<Hooks> create(std::uint32_t frames, Seed seed) override {
    return std::make_shared<LibraryHooks>(policy_, frames, seed);
  }

 private:
  const pagelab_policy& policy_;
};

}  // namespace

std::unique_ptr<Plugin> open_library(const std::string& library) {
  const auto* policy = static_cast<const pagelab_policy*>(load_symbol(library, "pagelab_plugin"));
  if (policy == nullptr)
    fail("it does not define pagelab_plugin; see: pagelab show plugin-example");
  if (policy->version == 0 || policy->version > PAGELAB_POLICY_VERSION)
    fail("its version is {}, but this pagelab loads versions 1 to {}", policy->version,
         PAGELAB_POLICY_VERSION);
  if (policy->name == nullptr || *policy->name == '\0' || policy->victim == nullptr)
    fail("pagelab_plugin needs a name and a victim function");
  return std::make_unique<LibraryPlugin>(*policy);
}

}  // namespace pagelab
