#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <memory>
#include <string>

#include "kernel_sim/os/vm.hpp"

namespace pagelab {

/// The real bytes of frames, swap and files. The user's file is only ever read.
class ByteStore {
 public:
  explicit ByteStore(const KernelConfig& config)
      : page_size_(config.mmu.page_size), file_(config.os.backing_store) {}

  bool is_past_end(const PageInfo& info) const {
    return info.file && file_ &&
           raw(info.first_page) >= (file_->size() + page_size_.bytes() - 1) / page_size_.bytes();
  }

  /// What a page holds when it is not resident: what was last written out, else its part of the
  /// backing store if it is a file page, else zeros.
  std::string on_disk(PageId id, const PageInfo& info) const {
    if (const auto found = disk_.find(id); found != disk_.end()) return found->second;
    std::string bytes;
    if (info.file && file_) {
      const std::uint64_t page = raw(info.first_page);
      if (is_past_end(info)) {
        fail("page {} lies past the end of kernel.backing_store, which has {} bytes", page,
             file_->size());
      }
      bytes = file_->substr(page * page_size_.bytes(), page_size_.bytes());
    }
    bytes.resize(page_size_.bytes());
    return bytes;
  }

  std::string& in(Frame frame) { return frames_[frame]; }
  /// Holds bytes on their way to a frame that has still to be found.
  void fetch(std::string bytes) { fetched_.push_back(std::move(bytes)); }
  void put_in(Frame frame) {
    in(frame) = std::move(fetched_.back());
    fetched_.pop_back();
  }
  void write_out(PageId id, Frame frame) { disk_[id] = in(frame); }
  void forget(PageId id) { disk_.erase(id); }

 private:
  PageSize page_size_;
  std::shared_ptr<const std::string> file_;
  std::vector<std::string> fetched_;
  boost::unordered_flat_map<Frame, std::string> frames_;
  boost::unordered_flat_map<PageId, std::string> disk_;
};

}  // namespace pagelab
