#include "views/answers/sizes_view.hpp"

#include <cmath>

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
  for (std::size_t level = sizes.levels.size(); level > 0; --level) {
    const auto [bits, tables] = sizes.levels[level - 1];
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

}  // namespace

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
  add_term("page faults",
           fmt::format("{} * {} = ", short_decimal(time.fault_rate), short_decimal(time.fault)),
           time.faulting());

  Words terms;
  for (const Sum& term : sums) terms.push_back(short_decimal(term.value));
  const std::string addition = terms.size() > 1 ? join(terms, " + ") + " = " : "";
  sums.push_back({"effective access time", addition + short_decimal(time.effective_access_time),
                  time.effective_access_time});
  return sums;
}

Rows rows_of(const std::vector<Sum>& sums) {
  Rows rows{{"quantity", "working"}};
  for (const Sum& sum : sums) rows.push_back({sum.quantity, sum.working});
  return rows;
}

}  // namespace pagelab
