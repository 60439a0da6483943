#include "workloads/filters.hpp"

namespace pagelab {
namespace {

class Filter : public Source {
 public:
  explicit Filter(std::unique_ptr<Source> source)
      : Source(source->legend), source_(std::move(source)) {}
  double progress() const override { return source_->progress(); }

 protected:
  std::unique_ptr<Source> source_;
  std::vector<Reference> batch_;
};

class Masked final : public Filter {
 public:
  Masked(std::unique_ptr<Source> source, PageSize page_size, std::uint64_t mask)
      : Filter(std::move(source)), page_size_(page_size), mask_(mask) {
    if (!legend.addresses)
      fail_for_want_of({"workload.format", "workload.layout"},
                       "a mask is for addresses, and these are read as pages");
  }

  std::uint64_t least_length() const override { return source_->least_length(); }

  Batch next() override {
    const Batch batch = source_->next();
    batch_.assign(batch.begin(), batch.end());
    apply(batch_);
    for (Excerpt& line : legend.first_lines) apply(line.references);
    return batch_;
  }

 private:
  void apply(std::vector<Reference>& events) const {
    for (Reference& event : events) {
      if (event.is_access()) event = with_mask(event, mask_, page_size_);
    }
  }

  PageSize page_size_;
  std::uint64_t mask_;
};

class Merged final : public Filter {
 public:
  using Filter::Filter;

  Batch next() override {
    batch_.clear();
    while (batch_.empty() && !ended_) {
      const Batch batch = source_->next();
      for (const Reference& event : batch) add(event);
      ended_ = batch.empty();
      if (ended_) release();
    }
    return batch_;
  }

 private:
  void add(const Reference& event) {
    // A store carries a byte, which merging would lose.
    const bool mergeable = event.op == Op::read || event.op == Op::write;
    if (mergeable && held_ && held_->page == event.page && held_->pid == event.pid) {
      if (event.writes()) held_->op = Op::write;
      return;
    }
    if (event.op != Op::compute) release();
    if (mergeable) {
      held_ = event;
    } else {
      batch_.push_back(event);
    }
  }

  void release() {
    if (held_) batch_.push_back(*held_);
    held_.reset();
  }

  std::optional<Reference> held_;  // Its run may go on.
  bool ended_ = false;
};

class Limited final : public Filter {
 public:
  Limited(std::unique_ptr<Source> source, std::uint64_t limit)
      : Filter(std::move(source)), limit_(limit), left_(limit) {}

  std::uint64_t least_length() const override { return std::min(limit_, source_->least_length()); }

  Batch next() override {
    const Batch batch = first_accesses(left_ > 0 ? source_->next() : Batch(), left_);
    left_ -= count_accesses(batch);
    return batch;
  }

 private:
  std::uint64_t limit_;
  std::uint64_t left_;
};

}  // namespace

Reference with_mask(Reference access, std::uint64_t mask, PageSize page_size) {
  const VirtualAddress address{raw(page_size.address(access.page, access.offset)) & mask};
  access.page = page_size.page(address);
  access.offset = page_size.offset(address);
  return access;
}

Workload masked(Workload workload, std::uint64_t mask) {
  return [workload = std::move(workload), mask](const Context& context) {
    return std::make_unique<Masked>(workload(context), context.page_size, mask);
  };
}

Workload merged(Workload workload) {
  return [workload = std::move(workload)](const Context& context) {
    return std::make_unique<Merged>(workload(context));
  };
}

Workload limited(Workload workload, std::uint64_t limit) {
  return [workload = std::move(workload), limit](const Context& context) {
    return std::make_unique<Limited>(workload(context), limit);
  };
}

}  // namespace pagelab
