#include "plugin/python_plugin.hpp"

#include <nlohmann/json.hpp>

#include "plugin/build.hpp"
#include "support/io/clean_text.hpp"
#include "support/process/conversation.hpp"

namespace pagelab {
namespace {

/// host.py, in a child process.
class ChildPython final : public HostChannel {
 public:
  explicit ChildPython(const std::string& file)
      : host_({.command = python_host_command(file), .is_repeatable = true, .has_channel = true}) {}

  void say(std::string_view bytes) override { host_.say(bytes); }
  std::string hear() override {
    std::optional<std::string> line = host_.hear();
    if (!line) fail("Python stopped: it {}", host_.end().text());
    return std::move(*line);
  }

 private:
  Conversation host_;
};

Sees sees_called(const std::string& word) {
  if (word == "bits") return Sees::bits;
  if (word == "references") return Sees::references;
  if (word == "future") return Sees::future;
  fail("sees is {}, but must be 'bits', 'references' or 'future'", quote(word));
}

class PythonRuntime final : public Runtime {
 public:
  PythonRuntime(const std::string& file, std::unique_ptr<HostChannel> channel)
      : place_{file}, host_(std::move(channel)) {
    traits = hear([](const nlohmann::json& greeting) {
      return Traits{.name = greeting.at("name"),
                    .sees = sees_called(greeting.at("sees")),
                    .period = greeting.at("period"),
                    .randomized = greeting.at("randomized"),
                    .describes = greeting.at("describes"),
                    .hears_hits = greeting.at("hears_hits"),
                    .ticks = greeting.at("ticks"),
                    .attaches = greeting.value("attaches", false)};
    });
    if (traits.name.empty()) fail_at(place_, "its name is empty");
  }

  /// Calls that return nothing are not waited for, so their exceptions show at a later one.
  Reply call(const PluginCall& call) override {
    say(std::span(&call, 1));
    if (call.hook == CALL_VICTIM)
      return hear([](const nlohmann::json& victim) { return Reply{victim}; });
    if (call.hook != CALL_DESCRIBE) return {};

    return hear([](const nlohmann::json& facts) {
      Reply reply;
      for (const nlohmann::json& fact : facts)
        reply.facts.push_back({fact.at(0), fact.at(1), fact.at(2)});
      return reply;
    });
  }

  /// Waiting for each victim would take several times as long as Python takes to choose it.
  std::vector<Choice> run_ahead(const Errand& errand) override {
    const auto frames = static_cast<std::uint32_t>(errand.frames.size());
    const std::uint32_t sees_future = errand.next_uses.empty() ? 0 : 1;
    call({CALL_RUN_AHEAD,
          errand.copy,
          {errand.accesses.size(), errand.first_time, frames, sees_future, errand.period}});
    say_accesses(errand.frames);
    say_accesses(errand.accesses);
    say(std::span(errand.next_uses));

    const auto numbers =
        hear([](const nlohmann::json& list) { return list.get<std::vector<std::int64_t>>(); });
    std::vector<Choice> choices;
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
      choices.push_back({static_cast<Time>(numbers[i]), numbers[i + 1]});
    return choices;
  }

  /// Copy 0 describes nothing, but answers only after all that came before.
  void finish() override { call({CALL_DESCRIBE, 0, {}}); }

 private:
  template <class T>
  void say(std::span<T> items) {
    host_->say({reinterpret_cast<const char*>(items.data()), items.size_bytes()});
  }

  /// All the pages, and then a byte for each that says whether it is written.
  void say_accesses(Batch accesses) {
    std::vector<Page> pages;
    std::string writes;
    for (const Reference& access : accesses) {
      pages.push_back(access.page);
      writes += access.writes() ? '\1' : '\0';
    }
    say(std::span(pages));
    host_->say(writes);
  }

  /// What `read` makes of the next reply. The plug-in itself may have written that.
  template <class Read>
  std::invoke_result_t<Read, const nlohmann::json&> hear(const Read& read) {
    constexpr std::size_t longest_traceback = 8000;
    const std::string line = at(place_, [&] { return host_->hear(); });

    try {
      const nlohmann::json reply = nlohmann::json::parse(line);
      if (!reply.contains("error")) return read(reply);
      fail_at(place_, "{}",
              trim(clean_text(reply["error"].get<std::string>().substr(0, longest_traceback))));
    } catch (const nlohmann::json::exception&) {
      fail_at(place_, "it wrote to a descriptor that pagelab uses");
    }
  }

  Place place_;
  std::unique_ptr<HostChannel> host_;
};

}  // namespace

Words python_host_command(const std::string& file) {
  // The current folder leaves the path, or a student's inspect.py there would be imported.
  const std::string program =
      "import sys; sys.path = [each for each in sys.path if each]\n"
      "hooks = sys.modules['pagelab_hooks'] = type(sys)('pagelab_hooks')\n"
      "exec(sys.argv.pop(), vars(hooks))\n" +
      text_named("host.py", plugin_files());

  Words command = python_for(file);
  command.insert(command.end(),
                 {"-B", "-u", "-c", program, file, std::to_string(channel_descriptor),
                  text_named("pagelab_hooks.py", plugin_files())});
  return command;
}

std::unique_ptr<Runtime> open_python(const std::string& file,
                                     std::unique_ptr<HostChannel> channel) {
  return std::make_unique<PythonRuntime>(file, std::move(channel));
}

std::unique_ptr<Runtime> open_python(const std::string& file) {
  std::unique_ptr<Runtime> runtime = open_python(file, std::make_unique<ChildPython>(file));
  runtime->traits.runs_ahead = true;
  return runtime;
}

}  // namespace pagelab
