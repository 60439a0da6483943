// Output for people, before it is given the form of a terminal, Markdown or LaTeX.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "support/words.hpp"

namespace pagelab {

using Rows = std::vector<Words>;

enum class Format : std::uint8_t { table, json, csv, markdown, latex };

inline Format format_named(std::string_view name) {
  return static_cast<Format>(choose("format", name, {"table", "json", "csv", "markdown", "latex"}));
}

struct Block {
  enum class Kind : std::uint8_t { heading, paragraph, chart, table, grid };

  Kind kind = Kind::paragraph;
  std::string text = {};

  /// Of a table or a grid; the first is the header. A grid is ruled, and is wrapped by columns.
  Rows rows = {};
  std::vector<bool> highlighted = {};  // Columns of a grid.
  bool ends_in_bars = false;           // The last column is a histogram.
  std::string picture = {};  // Of a chart or a grid: the same for LaTeX's package pgfplots.
};

struct Document {
  std::vector<Block> blocks;
  std::size_t chart_width = 80;

  void heading(std::string text) { blocks.push_back({Block::Kind::heading, std::move(text)}); }
  void paragraph(std::string text) { blocks.push_back({Block::Kind::paragraph, std::move(text)}); }
  /// Drawn with characters. A page has a figure in its place.
  void chart(std::string text) { blocks.push_back({Block::Kind::chart, std::move(text)}); }
  void table(Rows rows) {
    if (rows.size() > 1) blocks.push_back({Block::Kind::table, "", std::move(rows)});
  }
  void grid(Rows rows, std::vector<bool> highlighted = {}) {
    highlighted.resize(rows.front().size());
    blocks.push_back({Block::Kind::grid, "", std::move(rows), std::move(highlighted)});
  }
  void append(const Document& more) {
    blocks.insert(blocks.end(), more.blocks.begin(), more.blocks.end());
  }
};

struct Terminal {
  std::size_t width = 100;
  bool colour = false;
};

std::string to_text(const Document& document, const Terminal& terminal);
std::string to_markdown(const Document& document);

/// A fragment that needs no style sheet.
std::string to_html(const Document& document);
/// It serves for XML too.
std::string html_escaped(std::string_view text);

/// A fragment to \input, or with `whole`, a file to compile.
std::string to_latex(const Document& document, bool whole);

/// With `breakable`, a line may also end inside a path or a list of options.
std::string latex_escaped(std::string_view text, bool breakable = false);

/// A row in which no cell can be taken for a formula.
std::string csv_row(const Words& cells);

}  // namespace pagelab
