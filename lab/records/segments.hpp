// The results of `translate` through a segment table.
#pragma once

#include "lab/records/translations.hpp"
#include "mmu/segments.hpp"

namespace pagelab {

/// The part of a translation that goes through a segment's page table.
struct PageInSegment {
  std::uint64_t page = 0;
  std::uint32_t page_offset = 0;
  OrNull<std::uint32_t> frame = {};
};
BOOST_DESCRIBE_STRUCT(PageInSegment, (), (page, page_offset, frame))

struct SegmentTranslation {
  std::optional<Swept> swept = {};
  std::uint64_t step = 0;
  std::optional<std::uint64_t> address = {};
  bool write = false;
  std::uint64_t segment = 0;
  std::uint64_t offset = 0;
  IfAny<AddressField> fields = {};
  std::optional<std::uint64_t> base = {};
  std::optional<std::uint64_t> limit = {};
  Group<PageInSegment> paged = {};
  Translated outcome = Translated::ok;
  OrNull<std::uint64_t> physical_address = {};
  std::string why = {};

  // These are no fields, but its working.
  std::string check = {};
  std::string sum = {};

  std::string title() const { return "step " + std::to_string(step); }
  std::string pair() const { return fmt::format("({}, {})", segment, offset); }
};
BOOST_DESCRIBE_STRUCT(SegmentTranslation, (),
                      (swept, step, address, write, segment, offset, fields, base, limit, paged,
                       outcome, physical_address, why))

struct Segmented {
  std::vector<SegmentTranslation> results;
  std::optional<SegmentTable> table = {};  // No field. A sweep has none.
};
BOOST_DESCRIBE_STRUCT(Segmented, (), (results))

}  // namespace pagelab
