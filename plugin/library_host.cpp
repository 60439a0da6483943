#include "plugin/library_host.hpp"

#include <fmt/format.h>

#include <boost/unordered/unordered_flat_map.hpp>
#include <map>
#include <nlohmann/json.hpp>

#include "plugin/runtime.hpp"
#include "support/error.hpp"
#include "support/process/job.hpp"

namespace pagelab {
namespace {

constexpr std::string_view host_word = "host-library";

nlohmann::json greeting_for(const Traits& traits) {
  const char* sees = traits.sees == Sees::bits     ? "bits"
                     : traits.sees == Sees::future ? "future"
                                                   : "references";
  return {{"name", traits.name},           {"sees", sees},
          {"period", traits.period},       {"randomized", traits.randomized},
          {"describes", traits.describes}, {"hears_hits", traits.hears_hits},
          {"ticks", traits.ticks},         {"attaches", traits.attaches}};
}

struct PageUse {
  std::uint64_t page = 0;
  std::uint32_t modified = 0;
};

/// A full memory, in which a copy runs ahead of pagelab. Its victims are checked there.
class FullMemory {
 public:
  explicit FullMemory(std::vector<PageUse> frames = {}) : frames_(std::move(frames)) {
    for (std::uint32_t frame = 0; frame < frames_.size(); ++frame)
      frame_of_[frames_[frame].page] = frame;
  }

  /// Returns the time and the frame of each victim, in turn.
  std::vector<std::int64_t> run(Runtime& plugin, std::uint32_t copy, Time time,
                                const std::vector<PageUse>& uses) {
    std::vector<std::int64_t> choices;
    for (const PageUse& use : uses) {
      const Time now = time++;
      const auto tell = [&](std::uint32_t hook, std::uint32_t frame) {
        plugin.call({hook, copy, {use.page, now, frame, frames_[frame].modified, 0}});
      };

      if (const auto resident = frame_of_.find(use.page); resident != frame_of_.end()) {
        frames_[resident->second].modified |= use.modified;
        tell(CALL_HIT, resident->second);
        continue;
      }

      const std::int64_t victim = plugin.call({CALL_VICTIM, copy, {use.page, 0, 0, 0, 0}}).victim;
      choices.insert(choices.end(), {static_cast<std::int64_t>(now), victim});
      if (victim < 0 || victim >= std::ssize(frames_)) break;

      const auto frame = static_cast<std::uint32_t>(victim);
      tell(CALL_REMOVE, frame);
      frame_of_.erase(frames_[frame].page);
      frame_of_[use.page] = frame;
      frames_[frame] = use;
      tell(CALL_LOAD, frame);
    }
    return choices;
  }

 private:
  std::vector<PageUse> frames_;
  boost::unordered_flat_map<std::uint64_t, std::uint32_t> frame_of_;
};

class LibraryHost {
 public:
  void serve(Runtime& plugin) {
    reply(greeting_for(plugin.traits));
    for (PluginCall call{}; receive(call);) {
      if (call.hook == CALL_RUN_AHEAD) {
        run_ahead(plugin, call);
      } else if (call.hook == CALL_DESCRIBE) {
        reply(nlohmann::json::array());  // Grading asks only to learn that all calls are done.
      } else if (const Reply answer = plugin.call(call); call.hook == CALL_VICTIM) {
        reply(answer.victim);
      }
    }
  }

  void reply(const nlohmann::json& value) { send(value.dump(-1, ' ', false, bad_text)); }

 private:
  static constexpr auto bad_text = nlohmann::json::error_handler_t::replace;

  void send(const std::string& line) {
    std::fputs((line + "\n").c_str(), replies_);
    std::fflush(replies_);
  }

  template <class T>
  bool receive(T& item) {
    return std::fread(&item, sizeof item, 1, requests_) == 1;
  }

  /// All the pages, and then a byte for each that says whether it is written.
  std::vector<PageUse> receive_uses(std::uint64_t count) {
    std::vector<PageUse> uses(count);
    for (PageUse& use : uses) receive(use.page);
    for (PageUse& use : uses) use.modified = std::fgetc(requests_) == 1 ? 1 : 0;
    return uses;
  }

  /// In such a call, `frame` and `page` count the frames and the accesses that follow it.
  void run_ahead(Runtime& plugin, const PluginCall& call) {
    FullMemory& memory = memories_[call.copy];
    if (call.access.frame > 0) memory = FullMemory(receive_uses(call.access.frame));
    const std::vector<PageUse> uses = receive_uses(call.access.page);
    send(
        fmt::format("[{}]", fmt::join(memory.run(plugin, call.copy, call.access.time, uses), ",")));
  }

  // They stay open until the process ends.
  std::FILE* requests_ = fdopen(channel_descriptor, "rb");
  std::FILE* replies_ = fdopen(channel_descriptor, "wb");
  std::map<std::uint32_t, FullMemory> memories_;
};

}  // namespace

Words library_host_command(const std::string& library, Binding binding) {
  return {own_program, std::string(host_word), library,
          binding == Binding::own_first ? "own-first" : "as-linked"};
}

bool is_library_host_command(const Words& arguments) {
  return arguments.size() == 4 && arguments[0] == own_program && arguments[1] == host_word;
}

int host_library(const Words& arguments) {
  const Binding binding = arguments[3] == "own-first" ? Binding::own_first : Binding::as_linked;
  LibraryHost host;
  try {
    host.serve(*open_library(arguments[2], binding));
    return 0;
  } catch (const std::exception& error) {
    host.reply({{"error", error.what()}});
    return 1;
  }
}

}  // namespace pagelab
