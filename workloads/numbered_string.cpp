#include "workloads/numbered_string.hpp"

namespace pagelab {

NumberedString::NumberedString(const Recording& recording, std::uint64_t to_warm_up, bool repeats)
    : pages(recording.pages()) {
  references.reserve(recording.size());
  std::uint64_t seen = 0;
  for (const std::span<const Numbered> piece : recording.numbered()) {
    for (const Numbered access : piece) {
      if (repeats || references.empty() || references.back().page != access.page)
        references.push_back(access);
      references.back().writes |= access.writes;
      if (++seen == to_warm_up) warmup = references.size();
    }
  }
}

}  // namespace pagelab
