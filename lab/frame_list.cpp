#include "lab/frame_list.hpp"

#include <algorithm>

namespace pagelab {

FrameList::FrameList(const std::vector<ScriptLine>& words, bool same_allowed, Host& host) {
  for (const ScriptLine& word : words) {
    const std::string text = lower(word.text);
    place_ = word.place;
    pagelab::at(word.place, [&] {
      if (same_allowed && text == "same") {
        has_same_ = true;
      } else if (is_size(text)) {
        items_.push_back({Item::Unit::bytes, {parse_size(word.text), parse_size(word.text)}, word});
      } else {
        items_.push_back({Item::Unit::frames, parse_range(word.text), word});
        if (text.find("..") == std::string::npos && text.find_last_of("kmg") == text.size() - 1) {
          host.notice(fmt::format("{} is a number of frames, {}; a size ends in B, as in 64KiB",
                                  word.text, parse_count(text)));
        }
      }
    });
  }
}

Range FrameList::frames_in(const Item& item, PageSize page_size) {
  if (item.unit == Item::Unit::frames) return item.range;
  const std::uint64_t bytes = item.range.first;
  if (bytes % page_size.bytes() != 0)
    fail("{} is not a whole number of {} frames", item.word.text, format_size(page_size.bytes()));
  return {bytes / page_size.bytes(), bytes / page_size.bytes()};
}

std::vector<std::uint32_t> FrameList::at(PageSize page_size) const {
  std::vector<std::uint64_t> numbers;
  for (const Item& item : items_) {
    pagelab::at(item.word.place, [&] {
      const Range range = frames_in(item, page_size);
      if (range.first == 0 || range.last > max_frames)
        fail("frames must be 1 to {}, not {}", max_frames, quote(item.word.text));
      append_range(range, numbers, max_sizes);
    });
  }
  std::ranges::sort(numbers);
  return {numbers.begin(), std::ranges::unique(numbers).begin()};
}

void append_range(const Range& range, std::vector<std::uint64_t>& numbers, std::size_t limit) {
  if (range.last - range.first >= limit - numbers.size())
    fail("the list is over the limit of {} values", limit);
  for (std::uint64_t i = 0; i <= range.last - range.first; ++i) numbers.push_back(range.first + i);
}

}  // namespace pagelab
