// A fragment needs no package, so that it can go into any document. So tables are cut to fit here,
// and a picture is drawn only if the document has pgfplots.
#include <fmt/core.h>
#include <algorithm>

#include <span>

#include "views/forms/latex_letters.hpp"
#include "views/forms/layout.hpp"

namespace pagelab {

namespace {

constexpr std::size_t lines_on_a_page = 36;

/// The widest that a column may be, if the table is to fit in `line`. Widths are in digits.
std::size_t fold_for(const Block& table, std::size_t line) {
  const std::vector<std::size_t> widths = column_widths(table);
  for (std::size_t fold = line; fold > line / 3; --fold) {
    std::size_t total = 0;
    for (const std::size_t width : widths) total += std::min(width, fold) + 2;
    if (total <= line) return fold;
  }
  return line / 3;
}

/// Each part has the header.
std::vector<Block> page_by_page(const Block& table, std::size_t fold) {
  std::vector<Block> parts{{table.kind, "", {table.rows.front()}}};
  std::size_t lines = 0;
  for (const Words& row : std::span(table.rows).subspan(1)) {
    std::size_t height = 1;
    for (const std::string& cell : row) height = std::max(height, 1 + cell.size() * 9 / 8 / fold);
    if (lines > 0 && lines + height > lines_on_a_page) {
      parts.push_back({table.kind, "", {table.rows.front()}});
      lines = 0;
    }
    parts.back().rows.push_back(row);
    lines += height;
  }
  return parts;
}

std::string tabular(const Block& table, std::size_t fold) {
  const bool ruled = table.kind == Block::Kind::grid;
  const std::vector<std::size_t> widths = column_widths(table);
  std::string columns = ruled ? "|" : "";
  for (std::size_t i = 0; i < widths.size(); ++i) {
    columns += widths[i] > fold       ? fmt::format("p{{{}em}}", fold / 2)
               : is_numeric(table, i) ? "r"
                                      : "l";
    columns += ruled ? "|" : "";
  }
  std::string out = "\\noindent\\begin{tabular}{" + columns + "}\n\\hline\n";
  for (const Words& row : table.rows) {
    Words cells;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string cell = latex_escaped(row[i], widths[i] > fold);
      cells.push_back(widths[i] > fold
                          ? "{\\raggedright " + cell + "\\strut\\par}\\vspace{-\\baselineskip}"
                          : cell);
    }
    const bool line_below = ruled || &row == &table.rows.front() || &row == &table.rows.back();
    out += join(cells, " & ") + (line_below ? " \\\\ \\hline\n" : " \\\\\n");
  }
  return out + "\\end{tabular}\\medskip\n";
}

void add_tables(const Block& table, std::size_t line, Words& parts) {
  const std::size_t fold = fold_for(table, line);
  std::vector<std::size_t> widths = column_widths(table);
  for (std::size_t& width : widths) width = std::min(width, fold);
  for (const Block& piece : side_by_side(table, widths, line)) {
    for (const Block& part : page_by_page(piece, fold)) parts.push_back(tabular(part, fold));
  }
}

std::string verbatim(std::string text) {
  replace_all(text, "\\end{verbatim}", "\\end {verbatim}");  // A student's program may print it.
  return "{\\footnotesize\\begin{verbatim}\n" + text + "\\end{verbatim}\n}\n";
}

}  // namespace

std::string latex_escaped(std::string_view text, bool breakable) {
  std::string out;
  for (const char c : text) {
    switch (c) {
      case '\\': out += "\\textbackslash{}"; break;
      case '~': out += "\\textasciitilde{}"; break;
      case '^': out += "\\textasciicircum{}"; break;
      case '<': out += "\\textless{}"; break;
      case '>': out += "\\textgreater{}"; break;
      case '|': out += "\\textbar{}"; break;
      case '[': out += "{[}"; break;
      case ']': out += "{]}"; break;
      case '*': out += "{*}"; break;
      case '\n': out += ' '; break;
      default:
        if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) out += '\\';
        out += c;
    }
    if (breakable && (c == '/' || c == ':' || c == '_')) out += "\\allowbreak{}";
  }
  return out;
}

std::string to_latex(const Document& document, bool whole) {
  const std::size_t line = whole ? 88 : 60;  // A fragment may get the article class's margins.
  Words parts;
  for (const Block& block : document.blocks) {
    if (block.kind == Block::Kind::heading)
      parts.push_back("\\subsection*{" + latex_escaped(block.text) + "}\n");
    if (block.kind == Block::Kind::paragraph)
      parts.push_back("\\noindent " + latex_escaped(trim(block.text)) + "\\medskip\n");
    if (block.kind == Block::Kind::chart && block.picture.empty())
      parts.push_back(verbatim(block.text));
    if (!block.rows.empty()) add_tables(block, line, parts);
    if (!block.picture.empty())
      parts.push_back("\\ifdefined\\pgfplotsset\n" + block.picture + "\\fi\n");
  }
  std::string body = join(parts, "\n");
  if (!whole) return body;
  return "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n" + preamble_for(body) +
         "\\begin{document}\n\n" + body + "\n\\end{document}\n";
}

}  // namespace pagelab
