// Trace files, in and out.
#pragma once

#include "support/host.hpp"
#include "support/io/output_file.hpp"
#include "support/options.hpp"
#include "workloads/source.hpp"

namespace pagelab {

/// `format`, `layout`, `skip`, `third` and `modify`.
std::vector<Option> trace_options();

/// Tests switch it off, to hold it equal to the careful reader.
enum class FastPath : std::uint8_t { on, off };

/// `host` hears which format was detected, and what is doubtful about that.
std::unique_ptr<Source> read_trace(InputFile file, const Options& options, const Context& context,
                                   Host& host, FastPath fast_path = FastPath::on);

/// Writes all of `source` in the `format` of that name. For "auto" it picks the plainest that holds
/// everything. Unless `lossy`, dropping anything is an error.
void write_trace(Source& source, PageSize page_size, OutputFile& file, std::string_view format,
                 bool lossy, Host& host);

}  // namespace pagelab
