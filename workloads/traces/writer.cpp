#include <algorithm>

#include "workloads/readings/doubts.hpp"
#include "workloads/recording.hpp"
#include "workloads/strings.hpp"

namespace pagelab {
namespace {

bool has_plain_names(const Legend& legend) {
  return !legend.pages.has_keys() && std::ranges::all_of(legend.pages.all_names(), is_plain_name);
}

class TraceWriter {
 public:
  TraceWriter(const Legend& legend, PageSize page_size, const TraceFormat& format, OnLoss on_loss)
      : legend_(legend),
        page_size_(page_size),
        format_(format),
        is_csv_(format.name == "csv"),
        is_pages_(format.name == "pages"),
        on_loss_(std::move(on_loss)) {
    if (!is_csv_ && !is_pages_ && format.written.empty() && format.record.size_at == 0)
      fail("the {} format can be read but not written", format.name);
    if (is_pages_ && !has_plain_names(legend))
      fail(
          "the pages format cannot hold keys, or names with spaces, commas, quotes or brackets; "
          "choose csv");
  }

  /// False if the event is to be left out.
  bool keeps(const Reference& event) const {
    const auto refuse = [&](bool lost, std::string_view what) {
      if (lost) on_loss_(format_.name, what);
    };
    const bool names_pages = is_pages_ || is_csv_;
    refuse(!event.is_access(), "events other than reads and writes");
    refuse(event.op == Op::store, "the values written");
    refuse(event.writes() && !names_pages && format_.operations.empty(), "writes");
    refuse(legend_.multiprocess && !is_csv_, "pids");
    refuse(legend_.pages.named() && !names_pages, "page names");
    return event.is_access();
  }

  /// The `first` lines get a header.
  std::string lines(Batch accesses, bool first) const {
    std::string text;
    if (first && is_csv_)
      text = fmt::format("{},op{}\n",
                         legend_.addresses          ? "address"
                         : legend_.pages.has_keys() ? "page key"
                                                    : "page",
                         legend_.multiprocess ? ",pid" : "");
    for (const Reference& access : accesses) add_line(access, text);
    return text;
  }

  /// The first lines of a file, after the format's name if a reader could be in doubt.
  std::string marked(const std::string& text, const std::string& path) const {
    const auto is_doubted = [&](PageSize page_size) {
      const TraceSample sample(text, {Options(trace_options())}, {page_size});
      const std::optional<Trial> own = sample.read_with({{"format", format_.name}});
      return own && !doubts_about(format_, *own, sample).empty();
    };
    const bool plain = &detect_format(text) == &format_ && format_of_name(path) == nullptr &&
                       !is_doubted(page_size_) && !is_doubted(PageSize());
    return plain ? text : fmt::format("{}{}\n{}", format_mark, format_.name, text);
  }

 private:
  void add_line(const Reference& access, std::string& text) const {
    if (is_pages_) {
      text += legend_.pages.spell(access);
    } else if (is_csv_) {
      text += legend_.addresses ? fmt::format("{:#x}", address(access))
                                : csv_cell(legend_.pages.label(access.page));
      text += access.writes() ? ",w" : ",r";
      if (legend_.multiprocess)
        text += "," + csv_cell(legend_.process_names.all()[raw(access.pid)]);
    } else {
      const std::string_view operation = format_.operations.empty()
                                             ? std::string_view()
                                             : format_.operations[access.writes() ? 1 : 0];
      text += fmt::format(fmt::runtime(format_.written), address(access), operation);
    }
    text += '\n';
  }

  std::uint64_t address(const Reference& access) const {
    const VirtualAddress address = page_size_.address(access.page, access.offset);
    if (page_size_.page(address) != access.page)
      fail("page {} has no 64-bit address; write the pages format", raw(access.page));
    return raw(address);
  }

  const Legend& legend_;
  PageSize page_size_;
  const TraceFormat& format_;
  bool is_csv_;
  bool is_pages_;
  OnLoss on_loss_;
};

void add_little_endian(std::uint64_t number, int bytes, std::string& out) {
  for (int i = 0; i < bytes; ++i) out += static_cast<char>(number >> (8 * i));
}

/// Each record holds its page's next use, so the whole trace must be known first.
void write_oracle_general(const Recording& recording, OutputFile& file) {
  const NextUses uses = recording.next_uses();

  std::size_t time = 0;
  for (const auto source = recording.open(); const Batch& batch : *source) {
    std::string bytes;
    for (const Reference& access : batch) {
      add_little_endian(time, 4, bytes);
      add_little_endian(raw(access.page), 8, bytes);
      add_little_endian(1, 4, bytes);
      add_little_endian(uses.next[time] == NextUses::never ? UINT64_MAX : uses.next[time], 8,
                        bytes);
      ++time;
    }
    file.write(bytes);
  }
}

const TraceFormat& plainest_for(const Legend& legend, const std::string& path) {
  if (const TraceFormat* named = format_of_name(path); named != nullptr && named->binary())
    return *named;
  if (legend.multiprocess || !has_plain_names(legend) || lower(path).ends_with(".csv"))
    return trace_format("csv");
  return trace_format(legend.addresses ? "rw" : "pages");
}

}  // namespace

std::string trace_text(Batch events, const Legend& legend, PageSize page_size,
                       std::string_view format_name, const OnLoss& on_loss) {
  const TraceFormat& format = trace_format(format_name);
  if (format.binary()) fail("the {} format is no text", format.name);
  const TraceWriter writer(legend, page_size, format, on_loss);

  std::vector<Reference> kept;
  std::ranges::copy_if(events, std::back_inserter(kept),
                       [&](const Reference& event) { return writer.keeps(event); });
  return writer.lines(kept, true);
}

void write_trace(Source& source, PageSize page_size, OutputFile& file, std::string_view format_name,
                 const OnLoss& on_loss, Host& host) {
  // The format depends on all the names, so pages that have names are read to the end first.
  const Batch first = source.next();
  std::vector<Reference> start(first.begin(), first.end());
  if (source.legend.pages.named()) std::ranges::copy(all_of(source), std::back_inserter(start));
  const TraceFormat& format =
      format_name == "auto" ? plainest_for(source.legend, file.name()) : trace_format(format_name);
  const TraceWriter writer(source.legend, page_size, format, on_loss);

  Recording recording;
  std::uint64_t count = 0;
  for (Batch batch = start; !batch.empty(); batch = source.next()) {
    std::vector<Reference> kept;
    std::ranges::copy_if(batch, std::back_inserter(kept),
                         [&](const Reference& event) { return writer.keeps(event); });
    if (format.binary()) recording.append(kept);
    if (!format.binary() && !kept.empty()) {
      const std::string text = writer.lines(kept, count == 0);
      file.write(count == 0 ? writer.marked(text, file.name()) : text);
    }
    count += kept.size();
    host.progress(source.progress());
  }
  if (count == 0) fail("there are no references to write");
  write_oracle_general(recording, file);
}

}  // namespace pagelab
