#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <filesystem>

#include "cli/commands.hpp"
#include "lab/scenario/readers.hpp"
#include "lab/scenario/scenario.hpp"
#include "support/io/output_file.hpp"

namespace pagelab {

namespace {

constexpr const char* list_hint =
    "a list is written as in --frames 3,4, --policy lru,fifo or --refs \"7 0 1\"";

/// CLI11 would split a word such as [a,b] into a list. A zero byte, which no word can hold, hides
/// its last bracket.
Words shielded(Words words) {
  for (std::string& word : words) word.append(word.ends_with(']') ? 1 : 0, '\0');
  return words;
}

std::string unshielded(std::string word) {
  std::erase(word, '\0');
  return word;
}

CLI::App* add_command(const Command& command, CLI::App& app, CommandLine& line) {
  const Words words = split(command.name, " ");
  CLI::App* parent = &app;
  if (words.size() == 2) {
    const auto groups =
        app.get_subcommands([&](CLI::App* each) { return each->get_name() == words[0]; });
    parent = !groups.empty() ? groups.front()
                             : app.add_subcommand(words[0], "Write, describe or record a trace")
                                   ->require_subcommand(1);
  }
  CLI::App* parser = parent->add_subcommand(words.back(), command.summary);
  if (command.takes_scenario()) {
    parser
        ->add_option("SCENARIO", line.scenario,
                     "A YAML file, or the name of a lab. Flags win over it")
        ->type_name("");
  } else {
    parser->add_option(split(command.operands, ".").front(), line.arguments)
        ->type_name("")
        ->expected(command.operands.ends_with('.') ? -1 : 1);
  }
  for (const Flag* flag : flags_named(command.flags)) {
    const std::string name = (flag->name == "output" ? "-o," : "") + flag->spelled();
    CLI::Option* option = flag->value.empty() ? parser->add_flag(name)
                                              : parser->add_option(name)->type_name(flag->value);
    option->description(flag->help)->take_all();
    if (flag->value.ends_with("...")) option->allow_extra_args();
  }
  std::string examples = "Examples:";
  for (const std::string& example : command.examples)
    examples += fmt::format("\n  pagelab {} {}", command.name, example);
  return parser->footer(examples);
}

/// CLI11 would only say that the word was not expected.
void explain_unknown_word(const Words& words) {
  const std::string name = words.size() > 1 && words[0] == "trace" ? "trace " + words[1] : words[0];
  if (name.starts_with('-') || name == "trace") return;
  if (name == "help") fail("unknown command 'help'; did you mean '--help'?");
  if (std::error_code unknown;
      !contains(names_of(commands()), name) &&
      (contains(names_of(labs()), name) || std::filesystem::is_regular_file(name, unknown)))
    fail("unknown command {}; did you mean 'run {}'?", quote(name), name);

  Words known{"--help"};
  for (const Flag* flag : flags_named(named("command", name, commands()).flags))
    known.push_back(flag->spelled());
  for (const std::string& word : words) {
    if (word == "--") return;
    if (word.starts_with("--")) choose("flag", word.substr(0, word.find('=')), known);
  }
}

void take_flags(const CLI::App& parser, CommandLine& line) {
  for (const Flag* flag : flags_named(line.command->flags)) {
    Words values = parser.get_option(flag->spelled())->results();
    std::ranges::transform(values, values.begin(), unshielded);
    if (values.empty()) continue;
    at(Place::called(flag->spelled()), [&] {
      if (values.size() > 1 && !flag->repeats) fail("it is given twice; a list is written 3,4");
      if (contains(values, "")) fail("its value is empty");
      flag->take(values, line);
    });
  }
}

std::optional<Format> format_by_ending(const std::string& path) {
  const std::string ending = ending_of(path);
  const Words endings{".txt", ".json", ".csv", ".md", ".tex"};  // In the order of Format.
  if (!contains(endings, ending)) return std::nullopt;
  return static_cast<Format>(choose("ending", ending, endings));
}

/// In `--frames 3 4` or `--policy lru fifo`, the last word would be taken for a scenario.
void refuse_stray_word(const std::string& scenario) {
  const Words words = split(scenario, " ,");
  if (std::error_code unknown; words.empty() || contains(names_of(labs()), scenario) ||
                               std::filesystem::exists(scenario, unknown))
    return;
  if (made_of(words[0], "0123456789w") || policy_called(words[0]) != nullptr)
    fail("{} is not a scenario file; {}", quote(scenario), list_hint);
}

/// Only `grade` takes a plug-in as a policy: that of the staff.
void refuse_plugin_as_policy(const CommandLine& line) {
  for (const Override& change : line.overrides) {
    if (change.key == "policies" && names_plugin(change.value) && line.plugins.empty() &&
        line.command->name != "grade")
      fail_at(change.place, "{} is a file, so give it with --plugin", quote(change.value));
  }
}

}  // namespace

std::optional<CommandLine> parse_command_line(int count, const char* const* words) {
  CommandLine line;
  CLI::App app("A paging simulator for operating-systems courses.", "pagelab");
  app.set_version_flag("--version", "pagelab " PAGELAB_VERSION)->description("Print the version");
  app.get_formatter()->column_width(28);
  app.require_subcommand(0, 1);

  std::vector<CLI::App*> parsers;
  for (const Command& command : commands()) parsers.push_back(add_command(command, app, line));
  std::string examples = "Examples:";
  for (const std::string& example : commands().front().examples)
    examples += "\n  pagelab run " + example;
  app.footer(examples + "\n\nEach command has its own --help.");

  try {
    const Words typed = shielded({words + 1, words + count});
    app.parse(Words(typed.rbegin(), typed.rend()));  // It takes them last first.
    if (app.get_subcommands().empty()) throw CLI::CallForHelp();
  } catch (const CLI::Success& success) {
    std::ostringstream text;
    app.exit(success, text);
    write_file("-", text.str());
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    explain_unknown_word({words + 1, words + count});
    const bool has_extras = dynamic_cast<const CLI::ExtrasError*>(&error) != nullptr;
    fail("{}; {}", error.what(), has_extras ? list_hint : "see --help");
  }

  const auto parser = std::ranges::find_if(parsers, &CLI::App::parsed);
  line.command = &commands()[parser - parsers.begin()];
  line.scenario = unshielded(line.scenario);
  std::ranges::transform(line.arguments, line.arguments.begin(), unshielded);
  take_flags(**parser, line);
  // A quiz has two papers, each with an ending of its own.
  if (line.command->name != "quiz" && !line.format) line.format = format_by_ending(line.output);
  refuse_stray_word(line.scenario);
  refuse_plugin_as_policy(line);
  return line;
}

}  // namespace pagelab
