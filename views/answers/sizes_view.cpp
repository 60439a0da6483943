#include "views/answers/sizes_view.hpp"

#include <bit>
#include <cmath>
#include <ranges>

#include "support/numbers.hpp"
#include "views/table.hpp"

namespace pagelab {
namespace {

/// Such as "16384 bytes = 16 KiB".
std::string in_bytes(double bytes) {
  std::string exact = fmt::format("{:.0f} bytes", bytes);
  if (bytes < 1024 || bytes >= 0x1p63) return exact;

  const auto whole = static_cast<std::uint64_t>(bytes);
  const std::string short_form = format_size(whole);
  const bool is_round =
      short_form.find('.') == std::string::npos && parse_size(short_form) == whole;
  return is_round ? exact + " = " + short_form : exact;
}

void add_levels(const TableSizes& sizes, std::vector<Sum>& sums) {
  Words products;
  std::uint64_t entries = sizes.pages_used;
  for (std::size_t level = sizes.in_use.size(); level > 0; --level) {
    const auto [bits, tables, most] = sizes.in_use[level - 1];
    const std::string working =
        fmt::format("{} entries / 2^{} in a table, rounded up = {}", entries, bits, tables);
    sums.push_back(
        {fmt::format("tables at level {}", level), working, static_cast<double>(tables), false});

    products.push_back(fmt::format("{} * 2^{}", tables, bits));
    entries = tables;
  }

  sums.push_back({"bytes of the tables in use",
                  fmt::format("({}) entries * {} = {}", join(products, " + "), sizes.entry_bytes,
                              in_bytes(*sizes.table_bytes)),
                  *sizes.table_bytes});
}

void add_worked_out_levels(const TableSizes& sizes, std::vector<Sum>& sums) {
  const unsigned bits = std::bit_width(sizes.page_size / sizes.entry_bytes) - 1;
  sums.push_back(
      {"bits of a full level",
       fmt::format("log2({} / {} for an entry) = {}", sizes.page_size, sizes.entry_bytes, bits),
       static_cast<double>(bits)});
  sums.push_back({"levels",
                  fmt::format("{} / {}, rounded up = {}, with the bits {}", *sizes.page_bits, bits,
                              sizes.levels.size(),
                              cell(std::vector(sizes.levels.begin(), sizes.levels.end()))),
                  static_cast<double>(sizes.levels.size())});
}

void add_entry_bits(const TableSizes& sizes, std::vector<Sum>& sums) {
  const unsigned bits = *sizes.frame_bits;
  sums.push_back({"frame bits",
                  fmt::format("{} - {} = {}", bits + *sizes.offset_bits, *sizes.offset_bits, bits),
                  static_cast<double>(bits)});
  sums.push_back({"spare bits in an entry",
                  fmt::format("{} * 8 - {} = {}", sizes.entry_bytes, bits, *sizes.spare_bits),
                  static_cast<double>(*sizes.spare_bits)});
}

/// How the rate follows from the time limit.
Sum solution_of(const AccessTime& time, const std::string& unit) {
  const bool finds_faults = time.highest_fault_rate.has_value();
  const OrNull<double> rate = finds_faults ? *time.highest_fault_rate : *time.lowest_tlb_hit_rate;
  const std::string quantity = finds_faults ? "highest fault rate" : "lowest TLB hit rate";
  const std::string limit = short_decimal(time.time_limit);
  const std::string least =
      short_decimal(time.total() - (finds_faults ? time.faulting() : time.walking()));
  if (!rate)
    return {quantity,
            fmt::format("none: even at best an access takes {0}{1}, which is over {2}{1}", least,
                        unit, limit),
            NAN};

  const std::string share =
      fmt::format("({} - {}) / {}", limit, least,
                  short_decimal(finds_faults ? time.each_fault()
                                             : static_cast<double>(time.levels) * time.walk));
  if (*rate == (finds_faults ? 1 : 0))
    return {quantity, fmt::format("{} is at least 1, so any will do: {}", share, *rate), *rate};
  const std::string odds =
      finds_faults && *rate > 0 ? fmt::format(", or 1 in {}", short_decimal(1 / *rate, 1)) : "";
  return {
      quantity,
      fmt::format("{}{} = {}{}", finds_faults ? "" : "1 - ", share, short_decimal(*rate, 12), odds),
      *rate};
}

}  // namespace

std::vector<Sum> all_sums_of(const TableSizes& sizes) {
  std::vector<Sum> sums = sums_of(sizes);
  if (sizes.most_table_bytes && sizes.in_use.size() > 1) {
    Words products;
    for (const TableSizes::Level& level : sizes.in_use | std::views::reverse)
      products.push_back(fmt::format("{} * 2^{}", level.most_tables, level.bits));
    sums.push_back({"bytes if they are scattered",
                    fmt::format("({}) entries * {} = {}", join(products, " + "), sizes.entry_bytes,
                                in_bytes(*sizes.most_table_bytes)),
                    *sizes.most_table_bytes});
  }
  if (const auto bytes = sizes.inverted_table_bytes)
    sums.push_back(
        {"bytes of an inverted table",
         fmt::format("{:.0f} frames * {} = {}", sizes.frames, sizes.entry_bytes, in_bytes(*bytes)),
         *bytes});
  return sums;
}

std::vector<Sum> sums_of(const TableSizes& sizes) {
  std::vector<Sum> sums;
  if (const auto bits = sizes.offset_bits)
    sums.push_back({"offset bits", fmt::format("log2({}) = {}", sizes.page_size, *bits),
                    static_cast<double>(*bits)});

  if (const auto bits = sizes.page_bits) {
    const unsigned offset = *sizes.offset_bits;
    const double flat = *sizes.flat_table_bytes;
    sums.push_back({"page bits", fmt::format("{} - {} = {}", *bits + offset, offset, *bits),
                    static_cast<double>(*bits)});
    sums.push_back({"bytes of a flat table",
                    fmt::format("2^{} entries * {} = {}", *bits, sizes.entry_bytes, in_bytes(flat)),
                    flat});
  }

  if (!sizes.levels.empty()) add_worked_out_levels(sizes, sums);
  if (sizes.frame_bits) add_entry_bits(sizes, sums);
  if (const auto reach = sizes.tlb_reach)
    sums.push_back(
        {"bytes of TLB reach",
         fmt::format("{} entries * {} = {}", sizes.tlb_entries, sizes.page_size, in_bytes(*reach)),
         *reach});
  if (sizes.table_bytes) add_levels(sizes, sums);
  return sums;
}

std::vector<Sum> sums_of(const AccessTime& time) {
  std::vector<Sum> sums;
  const auto add_term = [&](const char* quantity, const std::string& product, double value) {
    if (value != 0) sums.push_back({quantity, product + short_decimal(value), value, false});
  };
  add_term("TLB lookup", "every access pays ", time.tlb);
  add_term("walk",
           fmt::format("(1 - {}) miss * {} * {} = ", short_decimal(time.tlb_hit_rate),
                       counted(time.levels, "level"), short_decimal(time.walk)),
           time.walking());
  add_term("memory", "every access pays ", time.access);
  add_term(
      "page faults",
      fmt::format("{} * {} = ", short_decimal(time.fault_rate, 12),
                  time.dirty_rate == 0
                      ? short_decimal(time.fault)
                      : fmt::format("({} + {} dirty * {})", short_decimal(time.fault),
                                    short_decimal(time.dirty_rate), short_decimal(time.swap_out))),
      time.faulting());

  Words terms;
  for (const Sum& term : sums) terms.push_back(short_decimal(term.value));
  const std::string unit = time.time_unit ? " " + *time.time_unit : "";
  const bool is_solved = time.highest_fault_rate || time.lowest_tlb_hit_rate;
  const std::string addition = terms.size() > 1 ? join(terms, " + ") + " = " : "";
  sums.push_back({"effective access time",
                  addition + short_decimal(time.effective_access_time) + unit,
                  time.effective_access_time, !is_solved});
  if (is_solved) sums.insert(sums.begin(), solution_of(time, unit));
  return sums;
}

Rows rows_of(const std::vector<Sum>& sums) {
  Rows rows{{"quantity", "working"}};
  for (const Sum& sum : sums) rows.push_back({sum.quantity, sum.working});
  return rows;
}

}  // namespace pagelab
