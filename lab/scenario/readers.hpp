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
/// Read-ahead, the daemon and swap.
void read_mechanisms(const Setting& kernel, PageSize page_size, OsConfig& os);
KernelConfig read_kernel(const Setting& root, PageSize page_size, std::uint64_t copies, Host& host);
SchedulerConfig read_scheduler(const Setting& kernel, Host& host);
/// Nothing if `translate` states no table. `cached` are pages of its table that start in the TLB.
std::optional<StatedTables> read_tables(const Setting& translate, const Placed<std::string>& cached,
                                        const MmuConfig& mmu, Host& host);
TableQuestions read_table_questions(const Setting& translate, const Setting& costs, Host& host);
/// Sets `root` too, if the dump names it and it has no value yet.
MemoryDump read_memory(const Setting& memory, PageSize page_size,
                       std::optional<std::uint64_t>& root, Host& host);
/// Whether `translate.memory` is a path, and not the dump itself.
bool names_dump_file(const Node& memory);

/// The policies and the workloads must have been read.
GradeSettings read_grade(const Setting& grade, const Experiment& experiment, Host& host);
ProgramSettings read_program(const Setting& program, const Experiment& experiment, Host& host);

/// Those listed, and then the request's plug-ins that are not.
std::vector<PolicyChoice> read_policies(const Setting& list, const Request& request, Host& host);
Placed<std::optional<PolicyChoice>> read_one_policy(const Setting& key, const Request& request,
                                                    Host& host);
/// The policy that `text`, which stands in `node`, names among `plugins` and the built-in ones.
PolicyChoice read_policy(const Node& node, const std::string& text,
                         const std::vector<const PolicyKind*>& plugins);
/// Whether a word in place of a policy is the file of a plug-in.
bool names_plugin(const std::string& word);

}  // namespace pagelab
