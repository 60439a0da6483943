#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <optional>
#include <vector>

#include "kernel_sim/config.hpp"
#include "kernel_sim/os/page_ids.hpp"

namespace pagelab {

struct PageInfo {
  Page first_page{};  // The number by which it was first used,
  Pid first_pid{};    // and by whom.
  bool file = false;
  bool is_private = true;   // It belongs to no file and to no shared area.
  std::uint32_t users = 1;  // Of a private page. A fork makes more.

  PageOf first_user() const { return {first_pid, first_page}; }
};

/// What the areas say about an access that has trapped.
struct Target {
  enum class Cause : std::uint8_t { not_mapped, copy_on_write, read_only, outside_areas };

  Cause cause = Cause::outside_areas;
  bool writable = false;  // Whether later writes may go without a trap.
  PageId page{};
  PageId original{};  // What `page` is a copy of.
};

/// A page that has left an address space.
struct Unmapped {
  Page page{};
  PageId id{};
  bool is_last = false;  // No process can reach it now.
};

/// Which data each page of each process shows: areas, sharing and copy-on-write.
///
/// It knows nothing of frames. So a given order of events uses the same pages under every policy,
/// and OPT can learn its future from a pass over this class alone.
class AddressSpaces {
 public:
  explicit AddressSpaces(const KernelConfig& config);

  /// A first use makes the page, and a write to a page that a fork has shared makes its copy.
  Target resolve(PageOf page, bool write);
  /// Resolves the preloaded pages, which must be legal and all different.
  void resolve_preload(const StartingMemory& start);
  /// no_page if the process has not used it.
  PageId find(PageOf page) const { return spaces_[raw(page.pid)].used.find(page.page); }
  /// Starts loading what `resolve` would read, and returns the likely page.
  PageId prefetch(PageOf page) const {
    const PageId id =
        raw(page.pid) < spaces_.size() ? spaces_[raw(page.pid)].used.guess(page.page) : no_page;
    pages_.prefetch(id);
    return id;
  }

  /// Gives `child` the parent's areas. Returns the private pages that they now share.
  std::vector<Page> fork(Pid parent, Pid child);
  /// The pages that the process has used, and those that end with it, in ascending order.
  std::vector<Unmapped> exit(Pid pid);

  const PageInfo& info(PageId id) const { return pages_[id]; }
  std::size_t page_count() const { return pages_.size(); }

  /// The pool from which a process gets its frames. A page goes with its first user.
  std::size_t pool(Pid pid) const {
    return local_ && raw(pid) < spaces_.size() ? spaces_[raw(pid)].pool : 0;
  }
  std::size_t pool(PageId id) const { return pool(info(id).first_pid); }

  /// The name under which the policy knows a page. With one process, that is its number.
  Page key(PageId id) const { return multiprocess_ ? Page{raw(id)} : info(id).first_page; }
  std::optional<PageId> page_of_key(Page key) const {
    return multiprocess_ ? std::optional(static_cast<PageId>(key)) : std::nullopt;
  }

 private:
  /// A file or a shared area. Its pages are counted from the start of the area.
  struct Object {
    PageIds pages;
    std::uint32_t users = 0;
  };

  struct Mapping {
    Area area;
    std::optional<std::size_t> object;
  };

  struct Space {
    std::vector<Mapping> mappings = {};  // In ascending order.
    PageIds used = {};
    std::size_t pool = 0;
  };

  Space& space(Pid pid);
  void add_space(const std::set<Area>& areas);
  const Mapping* mapping_at(PageOf page);
  PageId first_use(PageOf page, const Mapping& mapping);
  PageId create(PageOf page, bool file, bool is_private);

  const MmuConfig* mmu_;
  bool multiprocess_;
  bool local_;
  Area everything_;
  std::vector<Space> spaces_;
  std::vector<Object> objects_;
  boost::unordered_flat_map<std::string, std::size_t> shared_objects_;
  Table<PageId, PageInfo> pages_;
};

}  // namespace pagelab
