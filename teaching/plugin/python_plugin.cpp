// A plug-in in Python, which host.py runs in a child process.
#include <charconv>

#include "support/child.hpp"
#include "support/error.hpp"
#include "support/io/text_decoder.hpp"
#include "teaching/plugin/build.hpp"
#include "teaching/plugin/hooks.hpp"

namespace pagelab {

namespace {

class PythonPlugin final : public Plugin {
 public:
  explicit PythonPlugin(const std::string& file) : file_(file), host_(command_for(file)) {
    const std::string greeting = reply();
    if (greeting.size() < 5) fail("its name is empty");
    randomized = greeting[0] == '1';
    describes = greeting[2] == '1';
    name = greeting.substr(4);
  }

  std::shared_ptr<Hooks> create(std::uint32_t frames, Seed seed) override;
  void finish() override {
    tell("finish 0\n");
    reply();
  }

  void tell(std::string_view request) { host_.say(request); }

  std::string reply() {
    std::optional<std::string> line = host_.hear();
    if (line && !line->starts_with('!')) return *line;
    if (!line) fail_at(file_, "Python stopped: it {}", host_.end());
    std::string traceback = line->substr(1);
    while ((line = host_.hear())) traceback += "\n" + *line;
    fail_at(file_, "{}", trim(clean_text(traceback.substr(0, 8000))));
  }

  /// Python's numbers have no limit, but the hooks' do.
  template <class Number>
  Number number_in(std::string_view word) const {
    Number number = 0;
    const auto [end, error] = std::from_chars(word.begin(), word.end(), number);
    if (error != std::errc() || end != word.end())
      fail_at(file_, "it gave the number {}, which is out of range", quote(word));
    return number;
  }

 private:
  static Words command_for(const std::string& file) {
    // The current folder leaves the path, or a student's inspect.py there would be imported.
    const std::string program = "import sys; sys.path = [each for each in sys.path if each]\n" +
                                std::string(text_named("host.py", plugin_files()));
    Words command = python_for(file);
    command.insert(command.end(), {"-B", "-u", "-c", program, file});
    return command;
  }

  std::string file_;
  Conversation host_;
  std::uint64_t copies_ = 0;
};

/// Calls that return nothing are not waited for, so their exceptions show at a later one.
class PythonHooks final : public Hooks {
 public:
  PythonHooks(PythonPlugin& plugin, std::uint64_t copy) : plugin_(plugin), copy_(copy) {}
  ~PythonHooks() override { call("destroy"); }

  void call(std::string_view hook, std::initializer_list<std::uint64_t> numbers = {}) {
    std::string request = std::string(hook) + " " + std::to_string(copy_);
    for (const std::uint64_t number : numbers) request += " " + std::to_string(number);
    plugin_.tell(request + "\n");
  }

  void on_load(const pagelab_access& access) override {
    call("on_load", {access.page, access.time, access.frame, access.modified});
  }
  void on_hit(const pagelab_access& access) override {
    call("on_hit", {access.page, access.time, access.frame, access.modified});
  }
  void on_remove(std::uint32_t frame) override { call("on_remove", {frame}); }
  std::int64_t victim(std::uint64_t wanted) override {
    call("victim", {wanted});
    return plugin_.number_in<std::int64_t>(plugin_.reply());
  }

  std::vector<Fact> describe() override {
    call("describe");
    const Words words = split(plugin_.reply(), " ");
    std::vector<Fact> facts;
    for (std::size_t i = 0; i + 2 < words.size(); i += 3) {
      facts.push_back(
          {static_cast<Fact::Kind>(choose("fact", words[i], {"frame", "page", "number"})),
           plugin_.number_in<std::uint64_t>(words[i + 1]),
           plugin_.number_in<std::int64_t>(words[i + 2])});
    }
    return facts;
  }

 private:
  PythonPlugin& plugin_;
  std::uint64_t copy_;
};

std::shared_ptr<Hooks> PythonPlugin::create(std::uint32_t frames, Seed seed) {
  const auto hooks = std::make_shared<PythonHooks>(*this, ++copies_);
  hooks->call("create", {frames, static_cast<std::uint64_t>(seed)});
  return hooks;
}

}  // namespace

std::unique_ptr<Plugin> open_python(const std::string& file) {
  return std::make_unique<PythonPlugin>(file);
}

}  // namespace pagelab
