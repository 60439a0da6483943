#include "lab/commands/commands.hpp"

#include "lab/commands/results.hpp"
#include "lab/output/console.hpp"
#include "mmu/page_map.hpp"
#include "support/child.hpp"

namespace pagelab {

namespace {

/// Counts what a trace holds.
class Census {
 public:
  void add(Batch events) {
    for (const Reference& event : events) {
      ++(!event.is_access() ? others_ : event.writes() ? writes_ : reads_);
      if (!event.is_access()) continue;
      pages_.make(event.pid).insert(event.page);
      lowest_ = std::min(lowest_, event.page);
      highest_ = std::max(highest_, event.page);
    }
  }

  Json json(const Legend& legend, PageSize page_size) const {
    std::uint64_t distinct = 0;
    for (const PageMap<>& pages : pages_) distinct += pages.size();
    Json fields{{"references", reads_ + writes_},
                {"reads", reads_},
                {"writes", writes_},
                {"other_events", others_},
                {"processes", std::max<std::size_t>(legend.process_names.all().size(), 1)},
                {"distinct_pages", distinct},
                {"footprint_bytes", distinct * page_size.bytes()}};
    return legend.pages.named()
               ? fields
               : joined(fields, {{"lowest_page", raw(lowest_)}, {"highest_page", raw(highest_)}});
  }

 private:
  std::uint64_t reads_ = 0;
  std::uint64_t writes_ = 0;
  std::uint64_t others_ = 0;
  Table<Pid, PageMap<>> pages_;
  Page lowest_ = none<Page>;
  Page highest_{};
};

}  // namespace

Json trace_info_command(const Task& task) {
  const std::vector<Point> points = task.points();
  return task.gather(points.size(), 1, [&](std::size_t i, const Workers& pace) {
    Input input = task.open(points[i], pace);
    Census census;
    input.replay({{[&]() -> Listener { return [&](Batch events) { census.add(events); }; }}});
    return Json{{"results",
                 Json::array({joined(points[i].labels,
                                     census.json(input.legend(), points[i].context.page_size))})}};
  });
}

void trace_write_command(const Task& task) {
  task.require_fixed_schedule();
  const Point point = task.only_point();
  const auto format = at("--to", [&] {
    return static_cast<TraceFormat>(choose("format", task.request.to, names_of(trace_formats())));
  });
  OutputFile& file = task.outputs.file(task.request.output.empty() ? "-" : task.request.output);
  at(point.workload.place, [&] {
    write_trace(*point.workload.open(point.context), point.context.page_size, file, format,
                task.request.lossy, task.pace.progress);
  });
}

void trace_record_command(const Request& request) {
  if (request.output.empty() || request.output == "-" || request.arguments.empty())
    fail("expected: pagelab trace record -o FILE -- COMMAND...");
  if (!is_installed("valgrind"))
    throw IoError("recording needs Valgrind; on Debian or Ubuntu: sudo apt-get install valgrind");
  if (!is_installed(request.arguments.front()))
    fail("there is no program {} to run", quote(request.arguments.front()));
  refuse_overwriting(request.output, request.arguments);
  OutputFile file(request.output, Compression::gzip);
  Child valgrind([&](int pipe) {
    Words command{"valgrind",
                  "--tool=lackey",
                  "--trace-mem=yes",
                  "--basic-counts=no",
                  "--quiet",
                  "--child-silent-after-fork=yes",
                  fmt::format("--log-fd={}", pipe),
                  "--"};
    command.insert(command.end(), request.arguments.begin(), request.arguments.end());
    return execute(command);
  });
  InputFile log("Valgrind's output", valgrind.take_output());
  std::uint64_t lines = 0;
  std::string block(1 << 16, '\0');
  while (const std::size_t size = log.read(block)) {
    const std::string_view text(block.data(), size);
    lines += static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
    file.write(text);
  }
  const std::string failure = valgrind.wait();
  if (lines == 0)
    throw IoError("Valgrind recorded nothing; it " +
                  (failure.empty() ? "exited normally" : failure));
  file.commit();
  notify(fmt::format("recorded {} accesses in {}{}", lines, request.output,
                     failure.empty() ? "" : "; the program " + failure));
}

}  // namespace pagelab
