// From keys to typed settings.
#pragma once

#include "lab/experiment.hpp"
#include "lab/scenario/setting.hpp"

namespace pagelab {

Experiment read_experiment(const Setting& root, const Request& request, Host& host);
QuizSettings read_quiz(const Setting& root);
std::optional<GraphSettings> read_graph(const Setting& ratio);

/// Sets `workloads` and `own_workloads`. The machines and the seeds must have been read.
void read_workloads(const Setting& root, Experiment& experiment, Host& host);

std::vector<PageSize> read_page_sizes(const Setting& mmu);
/// All but the preload, whose pages the workload has to name. Each process is there `copies` times.
KernelConfig read_kernel(const Setting& root, PageSize page_size, std::uint64_t copies, Host& host);
SchedulerConfig read_scheduler(const Setting& kernel, Host& host);
StatedTables read_tables(const Setting& translate, const MmuConfig& mmu, Host& host);
/// Whether `translate.memory` is a path, and not the dump itself.
bool names_dump_file(const Node& memory);

/// Those listed, and then the plug-ins that are not.
std::vector<PolicyChoice> read_policies(const Setting& list,
                                        const std::vector<const PolicyKind*>& plugins, Host& host);

}  // namespace pagelab
