#include "lab/templates/template.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "support/error.hpp"

namespace pagelab {

Placeholder::Placeholder(std::string_view text, const Words& known) {
  const std::size_t colon = std::min(text.find(':'), text.size());
  if (trim(text.substr(0, colon)) != "_") expression_.emplace(text.substr(0, colon), known);
  if (colon == text.size()) return;

  const std::string after(text.substr(colon + 1));
  if (const std::size_t slash = after.find('/'); slash != std::string::npos) {
    choices_ = {after.substr(0, slash), after.substr(slash + 1)};
  } else {
    format_ = ValueFormat(after);
  }
}

const Words& Placeholder::names() const {
  static const Words none;
  return expression_ ? expression_->names() : none;
}

std::string Placeholder::written(const Json& value) const {
  if (!expression_) return "...";
  if (!choices_.empty()) return choices_[value.is_null() || as_number(value) == 0 ? 0 : 1];
  if (const auto number = as_number(value)) return format_.number(*number);
  if (!value.is_array()) return format_.text(value.is_null() ? "-" : text_of(value));

  Words items;
  for (const Json& item : value) items.push_back(written(item));
  return join(items, " ");
}

Template::Template(std::string source, const Words& known)
    : source_(std::move(source)), pieces_(1) {
  for (std::string_view rest = source_; !rest.empty();) {
    if (rest.starts_with("{{") || rest.starts_with("}}")) {
      pieces_.back().text += rest.front();
      rest.remove_prefix(2);
    } else if (rest.front() != '{') {
      pieces_.back().text += rest.front();
      rest.remove_prefix(1);
    } else {
      const std::size_t end = rest.find('}');
      if (end == std::string_view::npos)
        fail("a {{ is not closed; for the brace itself, write {{{{");
      pieces_.back().slot.emplace(rest.substr(1, end - 1), known);
      pieces_.emplace_back();
      rest.remove_prefix(end + 1);
    }
  }
}

Words Template::names() const {
  Words all;
  for (const Piece& piece : pieces_) {
    if (piece.slot) all.insert(all.end(), piece.slot->names().begin(), piece.slot->names().end());
  }
  return all;
}

std::string Template::filled(const ValueOf& value_of) const {
  std::string text;
  for (const Piece& piece : pieces_) {
    text += piece.text;
    if (piece.slot) text += piece.slot->written(piece.slot->value(value_of));
  }
  return text;
}

}  // namespace pagelab
