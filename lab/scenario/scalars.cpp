#include "lab/scenario/scalars.hpp"

#include <algorithm>

#include "support/words.hpp"

namespace pagelab {
namespace {

std::string_view from(std::string_view text, std::size_t start) {
  return text.substr(std::min(start, text.size()));
}

std::string_view past_anchor_and_tag(std::string_view source) {
  while (source.starts_with('&') || source.starts_with('!'))
    source = trim(from(source, source.find_first_of(" \n")));
  return source;
}

bool starts_with_key(std::string_view line) {
  const std::string_view rest = from(line, line.find_first_not_of("abcdefghijklmnopqrstuvwxyz_"));
  return rest.size() < line.size() && (rest.starts_with(": ") || rest.starts_with(":\n"));
}

}  // namespace

bool runs_away(std::string_view source) {
  source = past_anchor_and_tag(source);
  if (!source.starts_with('"') && !source.starts_with('\'')) return false;
  const char mark = source.front();
  for (std::size_t i = 1; i < source.size(); ++i) {
    const bool escapes = mark == '"' ? source[i] == '\\' : source.substr(i, 2) == "''";
    if (source[i] == mark && !escapes) return false;
    if (source[i] == '\n' && starts_with_key(source.substr(i + 1))) return true;
    i += escapes ? 1 : 0;
  }
  return true;
}

std::string unfolded(std::string text, std::string_view source) {
  source = past_anchor_and_tag(source);
  if (source.starts_with('>')) source = from(source, source.find('\n'));
  for (std::size_t at = text.find('#'); at != std::string::npos; at = text.find('#', at + 1)) {
    source = from(source, source.find('#'));
    const std::string_view comment = trim(source.substr(0, source.find('\n')));
    source.remove_prefix(comment.size());
    if (text.compare(at, comment.size(), comment) != 0) break;
    at += comment.size();
    if (at < text.size()) text[at] = '\n';
  }
  return text;
}

}  // namespace pagelab
