// Text with placeholders, such as "hits: {hit_rate*100:.1f}%".
#pragma once

#include "lab/templates/expression.hpp"
#include "lab/templates/value_format.hpp"

namespace pagelab {

/// What stands between braces.
class Placeholder {
 public:
  Placeholder(std::string_view text, const Words& known);

  /// {_}, which has no names and no value.
  bool is_anything() const { return !expression_; }
  const Words& names() const;
  Json value(const ValueOf& value_of) const {
    return expression_ ? expression_->value(value_of) : Json();
  }
  std::string written(const Json& value) const;

  /// Of {fault:H/F}: the word for no, and the word for yes. Otherwise none.
  const Words& choices() const { return choices_; }
  const ValueFormat& format() const { return format_; }

 private:
  std::optional<Expression> expression_;
  ValueFormat format_;
  Words choices_;
};

class Template {
 public:
  /// Text, and then a placeholder. Only the last piece has none.
  struct Piece {
    std::string text;
    std::optional<Placeholder> slot = {};
  };

  Template(std::string source, const Words& known);

  const std::string& source() const { return source_; }
  const std::vector<Piece>& pieces() const { return pieces_; }
  /// Of all its placeholders.
  Words names() const;

  std::string filled(const ValueOf& value_of) const;

 private:
  std::string source_;
  std::vector<Piece> pieces_;
};

}  // namespace pagelab
