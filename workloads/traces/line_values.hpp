#pragma once

#include <algorithm>

#include "workloads/traces/layout.hpp"

namespace pagelab {

/// What one line says.
struct LineValues {
  std::uint64_t place = 0;   // A page or an address.
  std::uint64_t extent = 1;  // Pages or bytes.
  std::uint64_t cycles = 0;
  Operation operation = Operation::read;
  Pid pid{};
};

/// How a line's values become events. The fast path and the careful reader share it.
struct LineMeaning {
  PageSize unit;  // Of one byte, if the place is a page.
  bool counts = false;
  bool cycles = false;
  bool modify_is_two = false;

  Reference first_access(const LineValues& values) const {
    const VirtualAddress address{values.place};
    return {.page = unit.page(address),
            .offset = unit.offset(address),
            .pid = values.pid,
            .op = values.operation == Operation::read ? Op::read : Op::write};
  }

  /// Hands each event to `add`. False, with nothing added, if they wrap round or cover `too_many`
  /// pages.
  template <class Add>
  bool expand(const LineValues& values, std::uint64_t too_many, const Add& add) const {
    const std::uint64_t end = values.place + std::max<std::uint64_t>(values.extent, 1) - 1;
    const Reference first = first_access(values);
    const Page last = unit.page(VirtualAddress{end});
    if (end < values.place || raw(last) - raw(first.page) >= too_many) return false;
    if (last == first.page && !counts && !cycles && !modify_is_two) [[likely]] {
      add(first);
      return true;
    }
    if (counts && values.extent == 0) return true;

    const auto touch = [&](Reference access) {
      for (add(access); access.page != last; add(access))
        access = {.page = Page{raw(access.page) + 1},
                  .spill = counts ? 0U : 1U,
                  .pid = access.pid,
                  .op = access.op};
    };
    if (cycles) add({.page = Page{values.cycles}, .op = Op::compute});
    if (modify_is_two && values.operation == Operation::modify)
      touch(first_access({.place = values.place, .pid = values.pid}));
    touch(first);
    return true;
  }
};

}  // namespace pagelab
