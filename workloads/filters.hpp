// Workloads that change the references of another.
#pragma once

#include "workloads/source.hpp"

namespace pagelab {

/// Each address ANDed with `mask`.
Workload masked(Workload workload, std::uint64_t mask);

/// A run of accesses to one page by one process becomes its first, which writes if any did.
Workload merged(Workload workload);

/// Only the first `limit` accesses. It reads no further.
Workload limited(Workload workload, std::uint64_t limit);

/// One access, with its address ANDed with `mask`.
Reference with_mask(Reference access, std::uint64_t mask, PageSize page_size);

}  // namespace pagelab
