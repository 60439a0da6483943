// One reference of a run, and memory after it.
#pragma once

#include <variant>

#include "lab/json.hpp"
#include "lab/records/record.hpp"

namespace pagelab {

/// A page as the user knows it: its number, its name, or with its process, as in "parent:3".
struct PageLabel {
  std::variant<std::uint64_t, std::string> value;

  bool is_number() const { return value.index() == 0; }
  std::string text() const {
    return is_number() ? std::to_string(std::get<0>(value)) : std::get<1>(value);
  }
  bool operator==(const PageLabel&) const = default;
};
void to_json(Json& json, const PageLabel& page);
void from_json(const Json& json, PageLabel& page);

struct StateRow {
  std::string label;
  std::string shape;
  std::vector<PageLabel> pages = {};
  std::vector<OrNull<std::int64_t>> notes = {};
};
BOOST_DESCRIBE_STRUCT(StateRow, (), (label, shape, pages, notes))

struct StateValue {
  std::string label;
  double value = 0;
};
BOOST_DESCRIBE_STRUCT(StateValue, (), (label, value))

struct PolicyState {
  std::vector<StateRow> rows;
  std::vector<StateValue> values;
};
BOOST_DESCRIBE_STRUCT(PolicyState, (), (rows, values))

struct TlbRow {
  PageLabel page;
  std::uint32_t frame = 0;
};
BOOST_DESCRIBE_STRUCT(TlbRow, (), (page, frame))

struct Moment {
  IfAny<TlbRow> tlb;
  std::string state;  // policy_state, in words.
  std::vector<OrNull<PageLabel>> frames;
  IfAny<std::string> notes;  // By frame.
  IfAny<std::uint32_t> hands;
  std::optional<PolicyState> policy_state;  // The shards of release 1.0 have none.
};
BOOST_DESCRIBE_STRUCT(Moment, (), (tlb, state, frames, notes, hands, policy_state))

/// A raw entry, cut into binary digits.
struct EntryBits {
  std::string valid;
  std::optional<std::string> writable;
  std::optional<std::string> user;
  std::optional<std::string> leaf;
  std::string frame;
};
BOOST_DESCRIBE_STRUCT(EntryBits, (), (valid, writable, user, leaf, frame))

struct WalkLevel {
  std::uint64_t level = 0;
  std::uint64_t index = 0;
  bool present = false;
  std::optional<std::uint32_t> frame = {};
  std::optional<bool> writable = {};
  // Of raw tables:
  std::optional<std::uint64_t> entry = {};
  std::optional<std::uint64_t> entry_address = {};
  std::optional<std::uint32_t> next_table = {};
  std::optional<EntryBits> bits = {};
  std::optional<std::uint64_t> large_page = {};  // The pages that it maps, from `frame` on.

  // Of a segment's tables, for their picture:
  std::optional<std::string> table = {};
  std::optional<std::string> says = {};
};
BOOST_DESCRIBE_STRUCT(WalkLevel, (),
                      (level, index, present, frame, writable, entry, entry_address, next_table,
                       bits, large_page, table, says))

/// The traps that are no plain page fault.
namespace trap {
inline constexpr const char* segmentation = "segmentation fault";
inline constexpr const char* protection = "protection fault";
inline constexpr const char* copy = "copy on write";
inline constexpr const char* minor = "minor fault";
}  // namespace trap

struct Happening {
  std::uint64_t step = 0;
  PageLabel page;
  bool write = false;
  bool fault = false;
  bool counted = true;
  OrNull<PageLabel> victim;  // The first of those evicted.
  std::vector<PageLabel> evicted;
  OrNull<std::uint32_t> frame;
  std::string why;
  IfAny<std::string> traps;
  IfAny<PageLabel> read_ahead;
  IfAny<std::string> killed;
  std::optional<std::string> process;
  std::optional<std::uint64_t> address;
  std::optional<OrNull<std::uint64_t>> physical_address;
  std::optional<OrNull<int>> value;
  std::optional<bool> tlb_hit;
  std::optional<std::vector<WalkLevel>> walk;

  /// Such as "3w" or "parent:A:w".
  std::string request() const;
};
BOOST_DESCRIBE_STRUCT(Happening, (),
                      (step, page, write, fault, counted, victim, evicted, frame, why, traps,
                       read_ahead, killed, process, address, physical_address, value, tlb_hit,
                       walk))

struct StepRecord : Happening, Moment {
  std::optional<double> cost;
};
BOOST_DESCRIBE_STRUCT(StepRecord, (Happening, Moment), (cost))

/// The index into one level of the page table, or the offset.
struct AddressField {
  std::string name;
  unsigned bits = 0;
  std::uint64_t value = 0;
};
BOOST_DESCRIBE_STRUCT(AddressField, (), (name, bits, value))

}  // namespace pagelab
