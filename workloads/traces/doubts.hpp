// Readings that are legal, but may not be what was meant. Each doubt says what was done, what the
// input may be, and the flags for that.
#pragma once

#include "workloads/traces/formats.hpp"

namespace pagelab {

/// Flags such as `--skip 1 --layout "op page"` that fit the start of `text`, which follows
/// `skipped` lines. Empty if it has no guess.
std::string guess_flags(std::string_view text, std::uint64_t skipped = 0);

/// About `rows` that are read as a string of pages.
Words doubts_about_pages(const Words& rows);

/// About a file that starts with `rows`, and whose `format` was only detected. `flags` are the
/// guess.
Words doubts_about_file(const TraceFormat& format, const Words& rows, const std::string& flags,
                        const Context& context, std::uint64_t skipped);

}  // namespace pagelab
