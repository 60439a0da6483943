// Files that are handed in as traces, but are none.
#pragma once

#include "workloads/traces/trace.hpp"

namespace pagelab {

/// Throws, and says what it is, if a file with these `first_bytes` is a known kind of other file.
void refuse_other_files(std::string_view first_bytes);

/// The same for JSON, which a stated layout may still be able to read.
void refuse_json(std::string_view text);

/// Throws if the bytes are no text, with the binary formats that they may be in as remedies for the
/// workload `key`.
void refuse_binary(std::string_view first_bytes, const std::string& key);

}  // namespace pagelab
