#pragma once

#include "support/error.hpp"

namespace pagelab {

/// Refusing an input is right. Any other exception is a finding.
template <class Work>
void allowing_refusal(const Work& work) {
  try {
    work();
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
  } catch (const IoError&) {     // NOLINT(bugprone-empty-catch)
  }
}

}  // namespace pagelab
