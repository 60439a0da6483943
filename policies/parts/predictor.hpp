#pragma once

#include <algorithm>

#include "policies/future.hpp"
#include "policies/policy.hpp"

namespace pagelab {

/// Predicts next uses: the truth plus seeded noise.
class Predictor {
 public:
  Predictor(const Setup& setup, const Future& future)
      : future_(&future),
        noise_(setup.options.count("noise")),
        random_(derive(setup.seed, "noise")) {}

  static Option noise_option() {
    return Option::count("noise", 0, 0, 1e9,
                         "each prediction is off by up to this many references, uniformly");
  }

  /// For the page just used. A page that is never used again counts as due just after the end.
  std::int64_t predict(Frame frame, Memory memory) {
    const Time truth = std::min<Time>(memory.next_use(frame, *future_), future_->next.size() + 1);
    return static_cast<std::int64_t>(truth + random_.below(2 * noise_ + 1) - noise_);
  }

 private:
  const Future* future_;
  std::uint64_t noise_;
  Random random_;
};

}  // namespace pagelab
