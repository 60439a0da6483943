#include "lab/scenario/readers.hpp"

namespace pagelab {

namespace {

DaemonConfig read_daemon(const Setting& keys) {
  const auto count = [&](const char* key) { return static_cast<std::uint32_t>(keys[key].count()); };
  const DaemonConfig daemon{count("low"), count("high"), count("cluster"), keys.place()};

  if (!keys["low"].given() || !keys["high"].given())
    fail_at(keys.place(), "a daemon needs its 'low' and 'high', as in {{low: 4, high: 8}}");
  if (daemon.low > daemon.high)
    fail_at(keys.place(), "'low' is {}, which is above the 'high' of {}", daemon.low, daemon.high);
  return daemon;
}

/// A count, or bytes if it has a unit.
std::uint64_t read_slots(const std::string& text, PageSize page_size) {
  const bool has_unit = !text.empty() && !is_digit(text.back()) && !text.starts_with("0x");
  return has_unit ? parse_size(text) / page_size.bytes() : parse_count(text);
}

}  // namespace

void read_mechanisms(const Setting& kernel, PageSize page_size, OsConfig& os) {
  const Setting backing = kernel["backing"];
  os.file_backed = backing.given() ? backing.text() == "file" : kernel["read_ahead"].given();
  if (backing.given() && !os.file_backed && kernel["backing_store"].given())
    fail_at(backing.place(), "with a backing_store, the pages are those of a file");

  const auto pages = static_cast<std::uint32_t>(kernel["read_ahead"].count());
  os.read_ahead = {pages, pages > 0 && kernel["read_around"].flag()};
  os.for_policy.reclaim_batch = static_cast<std::uint32_t>(kernel["reclaim_batch"].count());

  if (kernel["daemon"].given()) os.daemon = read_daemon(kernel["daemon"]);
  if (const Setting swap = kernel["swap"]; swap.given())
    os.swap_slots = at(swap.place(), [&] { return read_slots(swap.text(), page_size); });
}

}  // namespace pagelab
