// Answers as people read them. All of it is made from the JSON, so merged shards look the same.
#pragma once

#include <functional>

#include "views/document.hpp"
#include "views/tabulate.hpp"

namespace pagelab {

using RowTaker = std::function<void(const Json& row)>;

/// The fields of `object` that hold one value each.
Json flat_fields(const Json& object);
void one_row(const Json& result, const RowTaker& take);
Json no_figures(const Json& answer);

/// How to show the answers of one command.
struct View {
  /// Adds its tables and sentences. `width` is the room for a chart in text.
  void (*show)(const Json& answer, std::size_t width, Document& out);
  /// The CSV rows of one result.
  void (*rows)(const Json& result, const RowTaker& take) = one_row;
  /// What a page draws besides, as a list: see figures.hpp.
  Json (*figures)(const Json& answer) = no_figures;
  /// Whether a page opens on the steps, because they answer the question.
  bool (*leads_with_steps)(const Json& answer) = nullptr;
};

extern const View run_view;
extern const View curve_view;
extern const View phases_view;
extern const View ratio_view;
extern const View translate_view;
extern const View census_view;
extern const View grade_view;
extern const View list_view;
extern const View plain_view;  // A column for each field.

/// The grid and the reasons of a result that has `steps`.
void show_steps(const Json& result, Document& out);
/// The number of the frame at a position of a step's `frames`.
std::size_t frame_number(const Json& result, std::size_t position);
/// The reference of a step, such as "3w".
std::string request_of(const Json& step);

/// The whole output of a command.
std::string render(const Json& answer, const View& view, Format format, const Terminal& terminal);

}  // namespace pagelab
