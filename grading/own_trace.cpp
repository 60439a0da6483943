#include "grading/own_trace.hpp"

#include <algorithm>
#include <ranges>

#include "support/lines.hpp"
#include "support/numbers.hpp"

namespace pagelab {

namespace {

/// pagelab writes these formats with all that they can hold.
bool is_written_whole(const std::string& format) {
  return contains({"pages", "addresses", "rw", "csv"}, format);
}

std::optional<OwnTrace> own_trace(const NamedWorkload& workload, const ScriptLine& stated,
                                  const Context& context, Host& host) {
  const bool is_same = stated.text == "same";
  if (!workload.file || !host.has_file(workload.file->path)) {
    if (!is_same) return std::nullopt;
    if (workload.file) host.open(workload.file->path);  // It may just be missing.
    fail_at(stated.place,
            "'same' needs a trace in a regular file, with its repeats kept; for {}, name a format",
            quote(workload.name));
  }
  if (is_written_whole(stated.text)) return std::nullopt;

  const std::string format =
      at(workload.place, [&] { return workload.open(context)->legend.format; });
  if (!is_same && format != stated.text) return std::nullopt;
  return OwnTrace(*workload.file, format, is_same ? OwnTrace::Form::bytes : OwnTrace::Form::records,
                  context, host);
}

}  // namespace

OwnTrace::OwnTrace(const TraceFile& file, const std::string& format, Form form, Context context,
                   Host& host)
    : path_(file.path), settings_(file.settings), context_(std::move(context)) {
  settings_.hints = Hints::off;
  if (!settings_.options.given("layout")) {
    settings_.options.change("format", format);
    record_bytes_ = trace_format(format).record.bytes;
  }

  read_to_limit(file, host);
  if (form == Form::records && record_bytes_ == 0) keep_records(trace_format(format));
  accesses_ = accesses_in(bytes_);
  if (file.limit != 0 && accesses_ > file.limit)
    host.notice(
        {path_},
        fmt::format("the limit falls inside a record, so a program gets {} references", accesses_));
}

void OwnTrace::read_to_limit(const TraceFile& file, Host& host) {
  constexpr std::size_t most_bytes = 1 << 30;
  const std::uint64_t limit = file.limit != 0 ? file.limit : most_graded + 1;

  InputFile input = host.open(path_);
  for (std::size_t size = 1 << 16; size <= most_bytes; size *= 2) {
    const std::size_t had = bytes_.size();
    bytes_.resize(size);
    bytes_.resize(had + input.read(std::span(bytes_).subspan(had)));

    const bool has_ended = bytes_.size() < size;
    const bool has_more = accesses_in(has_ended ? bytes_ : whole_records(size - 1)) > limit;
    if (has_more) bytes_.resize(shortest_with(limit).size());
    if (has_more || has_ended) return;
  }
  fail_at({path_}, "a program's input is limited to {}", format_size(most_bytes));
}

void OwnTrace::keep_records(const TraceFormat& format) {
  const std::string text = read_text(InputFile(path_, bytes_), SIZE_MAX).text;
  bytes_.clear();
  for (const std::string_view line :
       lines_of(text) | std::views::drop(settings_.options.count("skip"))) {
    const auto opens = [&](const std::string& remark) { return trim(line).starts_with(remark); };
    if (!trim(line).empty() && !opens("#") && std::ranges::none_of(format.remarks, opens))
      bytes_.append(line) += '\n';
  }
  settings_.options.change("skip", "0");
}

/// Those within the first `bytes`.
std::string_view OwnTrace::whole_records(std::size_t bytes) const {
  const std::string_view start = std::string_view(bytes_).substr(0, bytes);
  if (bytes >= bytes_.size()) return start;
  return start.substr(0,
                      record_bytes_ != 0 ? bytes - bytes % record_bytes_ : start.rfind('\n') + 1);
}

std::uint64_t OwnTrace::accesses_in(std::string_view start) const {
  std::uint64_t count = 0;
  Host quiet;
  try {
    for (const auto source =
             read_trace(InputFile(path_, std::string(start)), settings_, context_, quiet);
         const Batch& batch : *source)
      count += count_accesses(batch);
  } catch (const InputError&) {
    return count;  // It ends inside a header, or has a bad line that may lie past the limit.
  }
  return count;
}

std::string_view OwnTrace::shortest_with(std::uint64_t accesses) const {
  const auto is_too_short = [&](std::size_t bytes) {
    return accesses_in(whole_records(bytes)) < accesses;
  };
  const auto sizes = std::views::iota(std::size_t{0}, bytes_.size() + 1);
  return whole_records(*std::ranges::partition_point(sizes, is_too_short));
}

std::optional<std::string_view> OwnTrace::start_with(std::uint64_t accesses) const {
  if (accesses == accesses_) return bytes_;
  const std::string_view start = shortest_with(accesses);
  return accesses_in(start) == accesses ? std::optional(start) : std::nullopt;
}

Workload OwnTrace::workload() const {
  return [trace = *this](const Context& context) {
    static Host quiet;  // Its doubts were told when it was first opened.
    return read_trace(InputFile(trace.path_, trace.bytes_), trace.settings_, context, quiet);
  };
}

std::vector<OwnTrace> own_traces(const Experiment& experiment, const SweepPoint& point,
                                 Host& host) {
  const ProgramSettings& program = *experiment.program;
  const std::vector<NamedWorkload>& own = experiment.own_workloads;
  if (program.format.text == "same" && program.has_file_for_each_process() == own.empty())
    fail_at(
        program.format.place,
        "'same' needs one trace, or a trace for each process and an input_file with {{process}}");
  if (program.has_file_for_each_process() == own.empty()) return {};

  std::vector<OwnTrace> traces;
  for (const NamedWorkload& workload : own.empty() ? std::vector{point.workload} : own) {
    const Context context = own.empty() ? point.context : Context{point.context.page_size};
    const std::optional<OwnTrace> trace = own_trace(workload, program.format, context, host);
    if (!trace) return {};
    traces.insert(traces.end(), own.empty() ? 1 : point.per_process.size() / own.size(), *trace);
  }
  return traces;
}

}  // namespace pagelab
