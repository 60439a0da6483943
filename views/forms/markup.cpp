#include "views/forms/layout.hpp"

#include <fmt/core.h>

namespace pagelab {

namespace {

std::string markdown_escaped(std::string_view text) {
  std::string out;
  for (const char c : text) {
    const bool starts_block = out.empty() && text.size() > 1 && (c == '-' || c == '+' || c == '=');
    if (starts_block || std::string_view("\\`*_[]|#~$!").find(c) != std::string_view::npos)
      out += '\\';
    out += c == '<'   ? "&lt;"
           : c == '>' ? "&gt;"
           : c == '&' ? "&amp;"
                      : std::string(1, c == '\n' ? ' ' : c);
  }
  return out;
}

std::string markdown_table(const Block& table) {
  std::string out;
  for (const Words& row : table.rows) {
    for (const std::string& cell : row) out += "| " + markdown_escaped(cell) + " ";
    out += "|\n";
    if (&row != table.rows.data()) continue;
    for (std::size_t i = 0; i < row.size(); ++i) out += is_numeric(table, i) ? "|--:" : "|---";
    out += "|\n";
  }
  return out;
}

std::string html_table(const Block& table) {
  std::string out = "<table border=\"1\" cellpadding=\"4\">\n";
  for (const Words& row : table.rows) {
    const std::string tag = &row == table.rows.data() ? "th" : "td";
    out += "<tr>";
    for (const std::string& cell : row)
      out += fmt::format("<{0}>{1}</{0}>", tag, html_escaped(cell));
    out += "</tr>\n";
  }
  return out + "</table><br>\n";
}

std::string indented(const std::string& text) {
  std::string out = "    ";
  for (const char c : text.substr(0, text.size() - 1))
    out += c == '\n' ? "\n    " : std::string(1, c);
  return out + "\n";
}

}  // namespace

std::string to_markdown(const Document& document) {
  Words parts;
  for (const Block& block : document.blocks) {
    if (block.kind == Block::Kind::heading)
      parts.push_back("## " + markdown_escaped(block.text) + "\n");
    if (block.kind == Block::Kind::paragraph)
      parts.push_back(markdown_escaped(trim(block.text)) + "\n");
    if (block.kind == Block::Kind::chart) parts.push_back(indented(block.text));
    if (block.rows.empty()) continue;
    for (const Block& piece : wrapped(block, 92)) parts.push_back(markdown_table(piece));
  }
  return join(parts, "\n");
}

std::string html_escaped(std::string_view text) {
  std::string out;
  for (const char c : text) {
    const bool is_control = static_cast<unsigned char>(c) < ' ' && c != '\n';  // XML forbids them.
    out += c == '<'   ? "&lt;"
           : c == '>' ? "&gt;"
           : c == '&' ? "&amp;"
                      : std::string(1, is_control ? ' ' : c);
  }
  return out;
}

std::string to_html(const Document& document) {
  std::string out;
  for (const Block& block : document.blocks) {
    const char* tag = block.kind == Block::Kind::heading ? "h4"
                      : block.kind == Block::Kind::chart ? "pre"
                                                         : "p";
    if (block.rows.empty()) {
      out += fmt::format("<{0}>{1}</{0}>\n", tag, html_escaped(block.text));
    } else {
      for (const Block& piece : wrapped(block, 120)) out += html_table(piece);
    }
  }
  return out;
}

std::string csv_row(const Words& cells) {
  Words safe;
  for (const std::string& cell : cells) {
    const bool is_number =
        cell.find_first_not_of("0123456789.", 1) == std::string::npos && cell.starts_with('-');
    const bool is_formula = cell.find_first_of("=+-@\t\r") == 0 && !is_number;
    safe.push_back(csv_cell(is_formula ? "'" + cell : cell));
  }
  return join(safe, ",") + "\n";
}

}  // namespace pagelab
