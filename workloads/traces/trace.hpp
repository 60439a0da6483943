// Trace files, in and out.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "support/io/input_file.hpp"
#include "support/io/output_file.hpp"
#include "support/options.hpp"
#include "workloads/source.hpp"

namespace pagelab {

enum class TraceFormat : std::uint8_t {
  automatic,
  pages,
  addresses,
  rw,
  ls,
  lackey,
  csv,
  nyu,
  oracle_general
};

struct TraceFormatInfo {
  std::string name;
  std::string looks_like;
};

/// In the order of TraceFormat.
const std::vector<TraceFormatInfo>& trace_formats();

/// `format`, `third` and `modify`.
std::vector<Option> trace_options();

using Notice = std::function<void(const std::string&)>;

/// `notice` hears which format was detected.
std::unique_ptr<Source> read_trace(InputFile file, const Options& options, const Context& context,
                                   const Notice& notice = {});

/// The format that a file's name implies, or `automatic`.
TraceFormat format_of_name(const std::string& path);

/// With a format's name after it, a first line that settles how a file is read.
inline constexpr std::string_view format_mark = "# pagelab format: ";
/// The format of a text trace that starts with `text`.
TraceFormat detect_format(std::string_view text);

/// Writes all of `source`. With `automatic`, it picks the
/// plainest format that holds everything. Unless `lossy`, dropping anything is an error.
void write_trace(
    Source& source, PageSize page_size, OutputFile& file, TraceFormat format, bool lossy,
    const std::function<void(double)>& progress = [](double) {});

}  // namespace pagelab
