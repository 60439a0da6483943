#pragma once

#include <string>

namespace pagelab {

/// GCC marks C++'s inline statics as unique, and the loader then keeps one of each for the whole
/// process, from run to run. If `library` has such marks, this writes a `copy` without them, and
/// returns true.
bool copy_with_own_statics(const std::string& library, const std::string& copy);

}  // namespace pagelab
