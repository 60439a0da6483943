#include "grading/program/output.hpp"

#include "support/io/clean_text.hpp"
#include "support/lines.hpp"

namespace pagelab {
namespace {

/// Of the terminal's code at the start of `text`, as ECMA-48 has them.
std::size_t code_length(std::string_view text) {
  const auto past = [&](std::size_t at, char lowest, char highest) {
    while (at < text.size() && text[at] >= lowest && text[at] <= highest) ++at;
    return at;
  };

  if (text.starts_with("\x1b]")) {  // A title or a link ends in a bell, or in another code.
    return std::min(text.find_first_of("\a\x1b", 2), text.size());
  }
  const std::size_t last = text.starts_with("\x1b[") ? past(2, ' ', '?') : past(1, ' ', '/');
  return std::min(last + 1, text.size());
}

std::string as_shown(std::string_view line) {
  const auto is_plain = [](unsigned char c) { return c >= ' ' && c < 0x7F; };
  if (std::ranges::all_of(line, is_plain)) return std::string(line);

  std::string shown;
  while (!line.empty()) {
    const char c = line.front();
    if (c == '\b' && !shown.empty()) shown.pop_back();
    if (c == '\t' || static_cast<unsigned char>(c) >= ' ') shown += c;
    line.remove_prefix(c == '\x1b' ? code_length(line) : 1);
  }
  return clean_text(shown);
}

}  // namespace

Output::Output(std::string_view printed) {
  for (std::uint64_t number = 1; std::string_view line : lines_of(printed)) {
    while (line.ends_with('\r')) line.remove_suffix(1);
    for (std::size_t end = line.find('\r'); end != line.npos; end = line.find('\r')) {
      lines_.push_back({number, as_shown(line.substr(0, end)), true});
      line.remove_prefix(end + 1);
    }
    lines_.push_back({number++, as_shown(line)});
  }
}

std::vector<std::size_t> Output::matches(const Pattern& pattern) const {
  std::vector<std::size_t> all;
  for (std::size_t index = 0; index < lines_.size(); ++index) {
    if (pattern.match(lines_[index].text)) all.push_back(index);
  }
  return all;
}

std::optional<Output> Output::without_prompt(const Pattern& pattern) const {
  const auto is_like_it = [&](const Line& line) { return pattern.match(line.text).has_value(); };
  const auto first =
      static_cast<std::size_t>(std::ranges::find_if(lines_, is_like_it) - lines_.begin());

  for (const Prompt kind : {Prompt::marked, Prompt::any}) {
    for (std::size_t index = 0; index < first; ++index) {
      const std::optional<std::size_t> length = pattern.prompt_in(lines_[index].text, kind);
      if (!length) continue;

      Output rest = *this;
      rest.lines_[index].text.erase(0, *length);
      return rest;
    }
  }
  return std::nullopt;
}

/// The nearest line is the first that has the most of the wanted one.
MissingLine Output::lacks(const WantedLine& wanted, std::size_t start, std::size_t end) const {
  constexpr std::size_t longest_compared = 200;
  MissingLine finding{wanted.line->source(), wanted.described(), wanted.step, {}};
  const std::string sample = squeezed(wanted.sample()).substr(0, longest_compared);

  std::optional<std::size_t> most;
  for (std::size_t index = start; index < end; ++index) {
    const std::string line = squeezed(lines_[index].text.substr(0, longest_compared));
    std::size_t shared = 0;
    for (std::size_t i = 0; i < sample.size(); ++i)
      shared += line.find(sample.substr(i, 2)) != line.npos ? 1 : 0;
    if (line.empty() || shared <= most) continue;

    most = shared;
    finding.nearest = shown(index);
  }
  return finding;
}

WrongLine Output::differs(const WantedLine& wanted, std::size_t index) const {
  return {wanted.line->source(), wanted.described(), wanted.step, shown(index)};
}

}  // namespace pagelab
