// From keys to typed settings.
#pragma once

#include <map>
#include "lab/experiment.hpp"
#include "lab/scenario/setting.hpp"

namespace pagelab {

/// What the experiments of a sweep have in common, so that no file is read twice.
struct Sharing {
  std::size_t experiments = 1;
  PageSize smallest = {};  // It divides every page size.
  bool has_one_size = true;
  bool has_one_input = true;  // Their workloads and their seeds are the same.

  std::map<std::string, Workload> workloads = {};  // By their settings.
  std::map<std::string, std::shared_ptr<const std::string>> backing_stores = {};
};

/// `root` has one page size and one number of copies.
Experiment read_experiment(const Setting& root, const Request& request, Sharing& sharing,
                           Host& host);
QuizSettings read_quiz(const Setting& root);
std::optional<GraphSettings> read_graph(const Setting& ratio);

/// Sets `workloads` and `own_workloads`. The machine and the seeds must have been read.
void read_workloads(const Setting& root, Experiment& experiment, Sharing& sharing, Host& host);

PageSize read_page_size(const Setting& root);
MmuConfig read_mmu(const Setting& mmu, PageSize page_size, Host& host);

/// Read-ahead, the daemon and swap.
void read_mechanisms(const Setting& kernel, PageSize page_size, OsConfig& os);

/// All but the preload, whose pages the workload has to name.
KernelConfig read_kernel(const Setting& root, Sharing& sharing, Host& host);
SchedulerConfig read_scheduler(const Setting& kernel, Host& host);
/// Nothing if `translate` states no table. `cached` are pages of its table that start in the TLB.
std::optional<StatedTables> read_tables(const Setting& translate, const Placed<std::string>& cached,
                                        const MmuConfig& mmu, Host& host);
/// Entries written as PAGE: FRAME, or PAGE: {frame: FRAME, writable: false}.
StatedTables::Entries read_entries(const Setting& table, const MmuConfig& mmu);

/// Nothing if `translate` has no segments.
std::optional<SegmentQuestion> read_segments(const Setting& root, const MmuConfig& mmu, Host& host);

/// Whether the `prices` are times. It is an error if only some of them are.
bool are_times(const std::vector<Setting>& prices);

TableQuestions read_table_questions(const Setting& translate, const Setting& costs, Host& host);
/// Sets `root` too, if the dump names it and it has no value yet.
MemoryDump read_memory(const Setting& memory, PageSize page_size, ByteOrder order,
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
