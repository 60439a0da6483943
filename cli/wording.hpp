// Diagnostics and changes to a scenario, in terms of the flags that `flags` names.
#pragma once

#include "support/diagnostic.hpp"

namespace pagelab {

/// Such as `--skip 1 --layout "op page"`, ready for a shell.
std::string as_flags(const Changes& changes, const std::string& flags);

/// Each remedy has a line, which ends in "try: FLAGS" if it is sure, and else in "may be: FLAGS".
std::string worded_with_flags(const Diagnostic& diagnostic, const std::string& flags);

}  // namespace pagelab
