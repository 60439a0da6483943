#pragma once

#include <string>

#include "support/cleanup.hpp"

namespace pagelab {

/// GCC marks C++'s inline statics as unique, and the loader then keeps one of each for the whole
/// process, from run to run. This gives a copy of such a `library` in `folder`, without those
/// marks. Any other library is given as it is.
std::string with_own_statics(const std::string& library, const TemporaryFolder& folder);

}  // namespace pagelab
