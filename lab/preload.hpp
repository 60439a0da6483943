#pragma once

#include "kernel_sim/config.hpp"
#include "workloads/script.hpp"

namespace pagelab {

/// Some pages of a preload as they were written, or one row of a table.
struct PreloadRow {
  ScriptLine pages;
  bool of_table = false;
  std::optional<Frame> frame = {};
  std::optional<double> loaded = {};
  std::optional<double> used = {};
  bool referenced = false;
  bool modified = false;
};

std::uint32_t preloaded_count(const std::vector<PreloadRow>& rows);

/// Sets the `preload` and the `table` of `config`. Only the workload's `pages` can say which page a
/// name stands for. A table that contradicts itself is an error.
void set_preload(const std::vector<PreloadRow>& rows, PageNames& pages, KernelConfig& config);

}  // namespace pagelab
