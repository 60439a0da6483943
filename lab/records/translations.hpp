// The results of `translate`.
#pragma once

#include "lab/records/runs.hpp"
#include "lab/records/steps.hpp"
#include "lab/records/table_sizes.hpp"

namespace pagelab {

enum class Translated : std::uint8_t {
  ok,
  page_fault,
  protection_fault,
  segmentation_fault,
  not_canonical
};
const char* name_of(Translated outcome);
inline void to_json(Json& json, Translated outcome) { json = name_of(outcome); }

struct TlbLookup {
  std::uint64_t tlb_set = 0;
  std::uint64_t tlb_tag = 0;
  bool tlb_hit = false;
};
BOOST_DESCRIBE_STRUCT(TlbLookup, (), (tlb_set, tlb_tag, tlb_hit))

struct Translation {
  std::uint64_t step = 0;
  std::uint64_t address = 0;
  bool write = false;
  std::uint64_t page_size = 0;
  std::uint64_t page = 0;
  std::uint32_t offset = 0;
  std::vector<AddressField> fields;
  std::optional<std::string> process = {};
  Group<TlbLookup> tlb = {};
  std::vector<WalkLevel> walk = {};
  Translated outcome = Translated::ok;
  OrNull<std::uint32_t> frame = {};
  OrNull<std::uint64_t> physical_address = {};
  std::optional<int> value = {};
  std::optional<std::string> why = {};
  std::optional<Swept> swept = {};

  std::string title() const { return "step " + std::to_string(step); }
};
BOOST_DESCRIBE_STRUCT(Translation, (),
                      (step, address, write, page_size, page, offset, fields, process, tlb, walk,
                       outcome, frame, physical_address, value, why, swept))

struct Translations {
  std::vector<Translation> results;
  TableSizes sizes = {};
  Group<AccessTime> time = {};

  /// Beside addresses, the sizes are only worth showing if they were asked for.
  bool shows_sizes() const {
    return sizes.table_bytes || sizes.frame_bits || !sizes.levels.empty() ||
           (results.empty() && (!time || sizes.page_bits));
  }
};
BOOST_DESCRIBE_STRUCT(Translations, (), (results, sizes, time))

/// What `translate` works out at one point of a sweep without addresses.
struct SumsAtPoint : Labels {
  Group<TableSizes> sizes = {};
  Group<AccessTime> time = {};

  std::string title() const { return swept->values.dump(); }
};
BOOST_DESCRIBE_STRUCT(SumsAtPoint, (Labels), (sizes, time))

struct SweptSums {
  std::vector<SumsAtPoint> results;
};
BOOST_DESCRIBE_STRUCT(SweptSums, (), (results))

}  // namespace pagelab
