#include "workloads/numbered_string.hpp"

#include "mmu/page_map.hpp"

namespace pagelab {

NumberedString::NumberedString(const Recording& recording, std::uint64_t to_warm_up, bool repeats) {
  references.reserve(recording.size());
  PageMap<std::uint32_t> numbers;  // Plus one.
  std::uint64_t seen = 0;
  for (const auto source = recording.open(); const Batch& batch : *source) {
    const Reference* access = batch.data();
    numbers.for_each(batch, [&](Page page, std::uint32_t& number) {
      if (number == 0) {
        pages.push_back(page);
        number = static_cast<std::uint32_t>(pages.size());
      }
      if (repeats || references.empty() || references.back().page != number - 1)
        references.push_back({number - 1, 0});
      if (access++->writes()) references.back().writes = 1;
      if (++seen == to_warm_up) warmup = references.size();
    });
  }
}

}  // namespace pagelab
