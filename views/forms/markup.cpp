#include "views/forms/layout.hpp"

#include <fmt/core.h>
#include <map>

namespace pagelab {

namespace {

constexpr std::size_t page_width = 72;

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

std::string latex_escaped(std::string_view text) {
  static const std::map<char, std::string> special{{'\\', "\\textbackslash{}"},
                                                   {'~', "\\textasciitilde{}"},
                                                   {'^', "\\textasciicircum{}"},
                                                   {'<', "\\textless{}"},
                                                   {'>', "\\textgreater{}"},
                                                   {'|', "\\textbar{}"},
                                                   {'[', "{[}"},
                                                   {']', "{]}"},
                                                   {'*', "{*}"},
                                                   {'\n', " "}};
  std::string out;
  for (const char c : text) {
    if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) out += '\\';
    out += special.contains(c) ? special.at(c) : std::string(1, c);
  }
  return out;
}

std::string latex_table(const Block& table) {
  const bool ruled = table.kind == Block::Kind::grid;
  const std::vector<std::size_t> widths = column_widths(table);
  std::string columns = ruled ? "|" : "";
  for (std::size_t i = 0; i < widths.size(); ++i) {
    columns += is_numeric(table, i) ? "r" : widths[i] > 36 ? "p{0.33\\linewidth}" : "l";
    columns += ruled ? "|" : "";
  }
  std::string out = "\\noindent\\begin{tabular}{" + columns + "}\n\\hline\n";
  for (const Words& row : table.rows) {
    Words cells;
    for (const std::string& cell : row) cells.push_back(latex_escaped(cell));
    const bool line_below = ruled || &row == &table.rows.front() || &row == &table.rows.back();
    out += join(cells, " & ") + (line_below ? " \\\\ \\hline\n" : " \\\\\n");
  }
  return out + "\\end{tabular}\\medskip\n";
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
    for (const Block& piece : wrapped(block, page_width + 20))
      parts.push_back(markdown_table(piece));
  }
  return join(parts, "\n");
}

std::string to_latex(const Document& document, bool whole) {
  Words parts;
  for (const Block& block : document.blocks) {
    if (block.kind == Block::Kind::heading)
      parts.push_back("\\subsection*{" + latex_escaped(block.text) + "}\n");
    if (block.kind == Block::Kind::paragraph)
      parts.push_back("\\noindent " + latex_escaped(trim(block.text)) + "\\medskip\n");
    if (block.kind == Block::Kind::chart)
      parts.push_back("\\begin{verbatim}\n" + block.text + "\\end{verbatim}\n");
    if (block.rows.empty()) continue;
    for (const Block& piece : wrapped(block, page_width)) parts.push_back(latex_table(piece));
  }
  if (!whole) return join(parts, "\n");
  return "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\begin{document}\n\n" +
         join(parts, "\n") + "\n\\end{document}\n";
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
