#pragma once

#include "support/words.hpp"

namespace pagelab {

/// The headers or the modules that a plug-in's `file` names, and those that they name, as paths
/// from its folder. None lies outside that folder, or is one of the `secrets`, which are real
/// paths.
Words neighbours_of(const std::string& file, const Words& secrets);

}  // namespace pagelab
