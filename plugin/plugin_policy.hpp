#pragma once

#include <deque>

#include "plugin/plugin.hpp"

namespace pagelab {

/// Turns the fault handler's calls into those of one copy of a plug-in. What a plug-in gets to see
/// is settled here, for every language.
///
/// One that sees bits has its own R and M, and is told each time that the hardware sets them. So
/// it can read and clear them in another process, or in a replay, without asking.
class PluginPolicy final : public Policy {
 public:
  /// `creation` is the call that makes the copy.
  PluginPolicy(Plugin& plugin, std::uint32_t creation, const Setup& setup, const Future& future)
      : frames_(setup.frames),
        stated_ticks_(setup.kernel.stated_ticks),
        future_(&future),
        copy_(std::make_shared<Copy>(plugin, creation, setup)) {}

  void on_fault(Page page) override { wanted_ = page; }
  void on_load(Frame frame, Memory memory) override;
  void on_preload(Frame frame, Memory memory) override;
  void on_table(const std::vector<Frame>& by_use, bool states_hand, Memory memory) override;
  void on_hit(Frame frame, Memory memory) override;
  void on_remove(Frame frame) override;
  void on_tick(Memory memory) override;
  void on_timer(Memory memory) override;
  Frame victim(Memory memory) override;
  void expect(Batch accesses, Memory memory) override;

  std::string why(Frame, Memory) const override { return "chosen by the plug-in"; }
  void describe(State& state, Memory memory) const override;

 private:
  /// A policy is moved into its pager, and the plug-in must hear of only one end.
  struct Copy {
    Plugin& plugin;
    std::uint32_t number = plugin.new_copy();

    Copy(Plugin& of, std::uint32_t creation, const Setup& setup) : plugin(of) {
      call(creation, {raw(setup.seed), 0, setup.frames, 0, 0});
    }
    ~Copy() { call(CALL_DESTROY, {}); }

    Reply call(std::uint32_t hook, const pagelab_access& access) const {
      return plugin.call({hook, number, access});
    }
  };

  const Traits& traits() const { return copy_->plugin.traits(); }
  /// 0 unless it has ticks that come by themselves.
  Time period() const { return traits().ticks && !stated_ticks_ ? traits().period : 0; }
  Time as_told(Time next_use) const;
  Reply tell(std::uint32_t hook, const pagelab_access& access) const;
  pagelab_access access_to(Frame frame, Memory memory) const;
  /// These do nothing for a plug-in that does not see bits.
  void set_bits(Frame frame, bool referenced, bool modified) const;
  void copy_bits(Frame frame, Memory memory) const;
  void tell_uses(const std::vector<Frame>& by_use, Memory memory);
  std::int64_t next_choice(Time now);
  Frame checked(std::int64_t frame, std::string_view how, Memory memory) const;

  std::uint32_t frames_;
  bool stated_ticks_;
  const Future* future_;
  std::shared_ptr<Copy> copy_;
  Page wanted_{};
  Time head_start_ = 0;  // The times that tell_uses took, before the first event.

  // While the plug-in is ahead, it has had its calls, and the handler follows its choices.
  bool is_ahead_ = false;
  std::optional<Time> errand_end_;
  Time next_telling_ = 0;  // Before then, it is not told the frames again.
  std::deque<Choice> choices_;
};

}  // namespace pagelab
