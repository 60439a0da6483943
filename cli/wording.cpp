#include "cli/wording.hpp"

#include "cli/flags.hpp"

namespace pagelab {
namespace {

/// Null if only --set reaches the key.
const Flag* flag_for(const std::string& key, const std::string& flags) {
  for (const Flag* flag : flags_named(flags)) {
    if (flag->key == key) return flag;
  }
  return nullptr;
}

/// Such as "--refs PAGES, --trace FILE or --generate SPEC".
std::string choice_of(const Words& keys, const std::string& flags) {
  std::string text;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const Flag* flag = flag_for(keys[i], flags);
    if (i > 0) text += i + 1 == keys.size() ? " or " : ", ";
    text += flag != nullptr ? flag->spelled() + " " + flag->value : "--set " + keys[i] + "=VALUE";
  }
  return text;
}

}  // namespace

std::string as_flags(const Changes& changes, const std::string& flags) {
  Words words;
  for (const auto& [key, value] : changes) {
    if (value.empty()) continue;  // No flag removes a key.

    const Flag* flag = flag_for(key, flags);
    words.push_back(flag != nullptr ? flag->spelled() : "--set");
    words.push_back(shell_word(flag != nullptr ? value : key + "=" + value));
  }
  return join(words, " ");
}

std::string worded_with_flags(const Diagnostic& diagnostic, const std::string& flags) {
  std::string text = diagnostic.text();
  // Any further lines show the input.
  if (!diagnostic.wanted.empty())
    text.insert(std::min(text.find('\n'), text.size()),
                "; give " + choice_of(diagnostic.wanted, flags));

  for (const auto& [set, sure, gives] : diagnostic.remedies) {
    const std::string result = gives.empty() ? "" : gives + "; ";
    text += fmt::format("\n  {}{}: {}", result, sure ? "try" : "may be", as_flags(set, flags));
  }

  if (!diagnostic.if_right.empty())
    text += fmt::format("\n  (If the reading is right, {} silences this.)",
                        as_flags(diagnostic.if_right, flags));
  return text;
}

}  // namespace pagelab
