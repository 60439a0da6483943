// What the user is told of a reading that is in doubt, or that fails.
#pragma once

#include "workloads/readings/doubts.hpp"

namespace pagelab {

/// Judges a `format` that was only detected. It throws if another reading is likelier, and warns if
/// one is plausible. Then it returns the readings, with the one in use first.
std::vector<TraceReading> check_reading(const TraceFormat& format, const TraceSample& sample,
                                        const Place& place, Host& host);

/// The columns that hold one value so far, and that would matter if it changed.
std::vector<std::size_t> columns_to_watch(const TraceSample& sample);

/// Adds other readings to the `error` that a `format` meets in a `line`, which may be empty.
void advise(Diagnostic& error, std::string_view line, const TraceFormat& format,
            const TraceSample& sample);

}  // namespace pagelab
