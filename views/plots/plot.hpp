// Draws any field of any results against the keys that were swept.
#pragma once

#include "views/view.hpp"

namespace pagelab {

inline constexpr std::size_t most_heat_cells = 2500;

/// For each field of the answer's `plot`, or else for the few that change most tellingly: lines
/// against one swept key, or a heat map for two. None without a sweep.
Figures plots_of(const Answer& answer);

/// The same in characters, and as pictures for LaTeX.
void show_plots(const Answer& answer, Document& out);

/// The numbers that these results have.
Words fields_to_plot(const Findings& findings);

std::string plotted_number(double value);

}  // namespace pagelab
