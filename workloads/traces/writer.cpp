#include "workloads/traces/trace.hpp"

#include <fmt/format.h>
#include <iterator>

#include "support/io/output_file.hpp"
#include "workloads/next_uses.hpp"
#include "workloads/recording.hpp"

namespace pagelab {

namespace {

class TraceWriter {
 public:
  TraceWriter(const Legend& legend, PageSize page_size, TraceFormat format, bool lossy)
      : legend_(legend), page_size_(page_size), format_(format), lossy_(lossy) {}

  std::string header() const {
    if (format_ != TraceFormat::csv) return "";
    return fmt::format("{},op{}\n", legend_.addresses ? "address" : "page",
                       legend_.multiprocess ? ",pid" : "");
  }

  /// Throws if the format would lose something. False if the event is to be left out.
  bool keeps(const Reference& event) const {
    const auto refuse = [&](bool lost, std::string_view what) {
      if (lost && !lossy_)
        fail("the {} format cannot hold {}; choose another, or give --lossy",
             trace_formats()[raw(format_)].name, what);
    };
    const bool names_pages = format_ == TraceFormat::pages || format_ == TraceFormat::csv;
    refuse(!event.is_access(), "switches, exits, forks or cycles");
    refuse(event.op == Op::store, "the values written");
    refuse(event.writes() &&
               (format_ == TraceFormat::addresses || format_ == TraceFormat::oracle_general),
           "writes");
    refuse(legend_.multiprocess && format_ != TraceFormat::csv, "pids");
    refuse(legend_.pages.named() && !names_pages, "page names");
    return event.is_access();
  }

  void add_line(const Reference& access, std::string& text) const {
    const auto out = std::back_inserter(text);
    const bool write = access.writes();
    switch (format_) {
      case TraceFormat::addresses: fmt::format_to(out, "{:#x}", address(access)); break;
      case TraceFormat::rw:
        fmt::format_to(out, "{:08x} {}", address(access), write ? 'W' : 'R');
        break;
      case TraceFormat::ls:
        fmt::format_to(out, "{} {:#x}", write ? 's' : 'l', address(access));
        break;
      case TraceFormat::lackey:
        fmt::format_to(out, " {} {:08x},1", write ? 'S' : 'L', address(access));
        break;
      case TraceFormat::csv: add_row(access, text); break;
      default: text += legend_.pages.spell(access);
    }
    text += '\n';
  }

 private:
  std::uint64_t address(const Reference& access) const {
    const VirtualAddress address = page_size_.address(access.page, access.offset);
    if (page_size_.page(address) != access.page)
      fail("page {} has no 64-bit address; write the pages format", raw(access.page));
    return raw(address);
  }

  void add_row(const Reference& access, std::string& text) const {
    text += legend_.addresses ? fmt::format("{:#x}", address(access))
                              : csv_cell(legend_.pages.label(access.page));
    text += access.writes() ? ",w" : ",r";
    if (legend_.multiprocess) text += "," + csv_cell(legend_.process_names.all()[raw(access.pid)]);
  }

  const Legend& legend_;
  PageSize page_size_;
  TraceFormat format_;
  bool lossy_;
};

void add_little_endian(std::uint64_t number, int bytes, std::string& out) {
  for (int i = 0; i < bytes; ++i) out += static_cast<char>(number >> (8 * i));
}

/// Each record holds its page's next use, so the whole trace must be known first.
void write_oracle_general(const Recording& recording, OutputFile& file) {
  NextUses uses(recording.size());
  for (const auto source = recording.open(); const Batch& batch : *source) uses.add(batch);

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

/// Whether the pages format would read each name as one page.
bool has_plain_names(const Legend& legend) {
  return std::ranges::all_of(legend.pages.all_names(), PageNames::is_one_word);
}

TraceFormat plainest_for(const Legend& legend, const std::string& path) {
  if (format_of_name(path) != TraceFormat::automatic) return format_of_name(path);
  if (legend.multiprocess || !has_plain_names(legend) || lower(path).ends_with(".csv"))
    return TraceFormat::csv;
  return legend.addresses ? TraceFormat::rw : TraceFormat::pages;
}

}  // namespace

void write_trace(Source& source, PageSize page_size, OutputFile& file, TraceFormat format,
                 bool lossy, const std::function<void(double)>& progress) {
  // The format depends on all the names, so pages that have names are read to the end first.
  const Batch first = source.next();
  std::vector<Reference> start(first.begin(), first.end());
  if (source.legend.pages.named()) std::ranges::copy(all_of(source), std::back_inserter(start));

  if (format == TraceFormat::automatic) format = plainest_for(source.legend, file.name());
  if (format == TraceFormat::nyu) fail("the nyu format can be read but not written");
  if (format == TraceFormat::pages && !has_plain_names(source.legend))
    fail("the pages format cannot hold names with spaces, commas, quotes or brackets; choose csv");
  const TraceWriter writer(source.legend, page_size, format, lossy);

  Recording recording;
  std::uint64_t count = 0;
  for (Batch batch = start; !batch.empty(); batch = source.next()) {
    std::vector<Reference> kept;
    std::ranges::copy_if(batch, std::back_inserter(kept),
                         [&](const Reference& event) { return writer.keeps(event); });
    const bool at_start = std::exchange(count, count + kept.size()) == 0 && count > 0;
    progress(source.progress());
    if (format == TraceFormat::oracle_general) {
      recording.append(kept);
      continue;
    }
    std::string text = at_start ? writer.header() : "";
    for (const Reference& access : kept) writer.add_line(access, text);
    if (at_start && detect_format(text) != format)
      text.insert(0, fmt::format("{}{}\n", format_mark, trace_formats()[raw(format)].name));
    file.write(text);
  }
  if (count == 0) fail("there are no references to write");
  write_oracle_general(recording, file);
}

}  // namespace pagelab
