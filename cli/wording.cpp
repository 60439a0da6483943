#include "cli/wording.hpp"

#include "cli/commands.hpp"

namespace pagelab {
namespace {

/// Null if only --set reaches the key. Merged shards speak as their run did.
const Flag* flag_for(const std::string& key, const Command& command) {
  const Command& speaker = command.takes_scenario() ? command : commands().front();
  for (const Flag* flag : flags_named(speaker.flags)) {
    if (flag->key == key) return flag;
  }
  return nullptr;
}

/// Such as "--refs PAGES, --trace FILE or --generate SPEC".
std::string choice_of(const Words& keys, const Command& command) {
  std::string text;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const Flag* flag = flag_for(keys[i], command);
    if (i > 0) text += i + 1 == keys.size() ? " or " : ", ";
    text += flag != nullptr ? flag->spelled() + " " + flag->value : "--set " + keys[i] + "=VALUE";
  }
  return text;
}

}  // namespace

std::string as_flags(const Changes& changes, const Command& command) {
  Words words;
  for (const auto& [key, value] : changes) {
    if (value.empty()) continue;  // No flag removes a key.

    const Flag* flag = flag_for(key, command);
    words.push_back(flag != nullptr ? flag->spelled() : "--set");
    words.push_back(shell_word(flag != nullptr ? value : key + "=" + value));
  }
  return join(words, " ");
}

std::string worded_with_flags(const Diagnostic& diagnostic, const Command& command) {
  std::string text = diagnostic.text();
  // Any further lines show the input.
  if (!diagnostic.wanted.empty())
    text.insert(std::min(text.find('\n'), text.size()),
                "; give " + choice_of(diagnostic.wanted, command));

  for (const auto& [set, sure, gives] : diagnostic.remedies) {
    const std::string result = gives.empty() ? "" : gives + "; ";
    text += fmt::format("\n  {}{}: {}", result, sure ? "try" : "may be", as_flags(set, command));
  }

  if (!diagnostic.if_right.empty())
    text += fmt::format("\n  (If the reading is right, {} silences this.)",
                        as_flags(diagnostic.if_right, command));
  return text;
}

}  // namespace pagelab
