// The questions that translate answers without any address.
#include "lab/scenario/readers.hpp"

namespace pagelab {

namespace {

using Unknown = TableQuestions::Unknown;

/// The fault rate, unless that is stated or a fault has no price.
Unknown unknown_in(const Setting& limit, const Setting& rates, const Setting& costs) {
  if (!limit.given()) return Unknown::none;
  if (costs["fault"].given() && !rates["fault"].given()) return Unknown::fault;
  if (costs["walk"].given() && !rates["tlb_hit"].given()) return Unknown::tlb_hit;
  fail_at(
      limit.place(),
      "there is no rate to find; give a price for 'fault' or for 'walk', and leave out its rate");
}

/// The access time has a term for a lookup, a walk, an access and a fault. One that is missing, or
/// a price that is left out of it, would make it wrong.
void require_prices_that_fit(const Setting& rates, Unknown unknown, const Setting& costs,
                             Host& host) {
  const auto require = [&](const char* price, const char* what) {
    if (costs[price].given()) return;
    throw InputError({.place = rates.place(),
                      .message = fmt::format("{} has no price", what),
                      .wanted = {costs[price].dotted()}});
  };
  require("access", "an access");
  if (rates["tlb_hit"].real() > 0 && rates["tlb_hit"].real() < 1) require("walk", "a TLB miss");
  if (rates["dirty"].real() > 0) require("swap_out", "a dirty victim");

  const bool has_faults = rates["fault"].real() > 0 || unknown == Unknown::fault;
  const Words parts_of_fault{"map",     "unmap",    "swap_in", "swap_out",
                             "file_in", "file_out", "zero",    "copy"};
  const Words terms{"access", "fault", rates["dirty"].given() ? "swap_out" : ""};
  for (const EventName& event : event_names) {
    const Setting price = costs[event.cost];
    if (price.real() == 0 || contains(terms, event.cost)) continue;
    if (has_faults && contains(parts_of_fault, event.cost))
      fail_at(price.place(),
              "no rate says how many faults pay for {}; add its share to the price of 'fault' "
              "instead{}",
              event.cost,
              event.cost == std::string("swap_out") ? ", or give translate.rates.dirty" : "");
    price.idle_unless(false, "on the access time", host);
  }
  if (has_faults) require("fault", "a fault");
}

}  // namespace

TableQuestions read_table_questions(const Setting& translate, const Setting& costs, Host& host) {
  const Setting pages = translate["pages_used"];
  const Setting rates = translate["rates"];
  const Setting limit = translate["time_limit"];
  TableQuestions questions{{std::nullopt, pages.place()}, {std::nullopt, rates.place()}};
  if (pages.given()) questions.pages_used.value = pages.count();
  if (!rates.given() && !limit.given()) return questions;

  std::vector<Setting> prices = costs.entries();
  prices.push_back(limit);
  questions.in_nanoseconds = are_times(prices);
  questions.rates.value = {rates["tlb_hit"].real(), rates["fault"].real(), rates["dirty"].real()};
  questions.time_limit = limit.real();
  questions.unknown = unknown_in(limit, rates, costs);
  require_prices_that_fit(rates, questions.unknown, costs, host);
  return questions;
}

}  // namespace pagelab
