#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "kernel_sim/config.hpp"
#include "kernel_sim/os/page_ids.hpp"

namespace pagelab {

struct PageInfo {
  Page first_page{};  // The number by which it was first used,
  Pid first_pid{};    // and by whom.
  bool file : 1 = false;
  bool is_private : 1 = true;  // It belongs to no file and to no shared area.
  bool is_copy : 1 = false;
  std::uint32_t users = 1;  // A fork gives a private page more. A page with none is gone.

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

struct UsedPage {
  Page page{};
  PageId id{};
  bool is_last = false;  // After a munmap: nothing leads to the page any more.
};

/// Which data each page of each process shows: areas, sharing and copy-on-write.
///
/// It knows nothing of frames. So a given order of events uses the same pages under every policy,
/// and OPT can learn its future from a pass over this class alone.
class AddressSpaces {
 public:
  explicit AddressSpaces(const KernelConfig& config);

  /// A first use makes the page, and a write to one that is copy-on-write makes its copy.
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
  /// It is an error if any of the area is mapped already.
  void mmap(Pid pid, const AreaCall& call);
  /// Returns the pages of `range` that the process has used or that end with it, in ascending
  /// order.
  std::vector<UsedPage> munmap(Pid pid, const Area& range);
  /// Gives all that is mapped in `range` its `writable`.
  void protect(Pid pid, const Area& range);
  /// The pages of `range` that the process has used, in ascending order.
  std::vector<UsedPage> used_pages(Pid pid, const Area& range = {});

  /// For read-ahead: the page `other`, if it is in the same area as `page` and has data already.
  PageId neighbour(PageOf page, Page other);
  /// Which file a mapped page of a file is of, and its place there.
  std::pair<std::size_t, Page> place_in_file(PageOf page);

  const PageInfo& info(PageId id) const { return pages_[id]; }
  std::size_t page_count() const { return pages_.size(); }

  /// The pool from which a process gets its frames. A page goes with its first user.
  std::size_t pool(Pid pid) const {
    return local_ && raw(pid) < spaces_.size() ? spaces_[raw(pid)].pool : 0;
  }
  std::size_t pool(PageId id) const { return pool(info(id).first_pid); }

  /// The name under which the policy knows a page. With one process that is its number, but a copy
  /// must differ from its original, and so counts down from the highest.
  Page key(PageId id) const {
    if (multiprocess_) return Page{raw(id)};
    return info(id).is_copy ? Page{~std::uint64_t{raw(id)}} : info(id).first_page;
  }

  /// Nothing if the key is a page's number.
  std::optional<PageId> page_of_key(Page key) const {
    const auto id = static_cast<PageId>(multiprocess_ ? raw(key) : ~raw(key));
    const bool is_copy = pages_.has(id) && info(id).is_copy && this->key(id) == key;
    return multiprocess_ || is_copy ? std::optional(id) : std::nullopt;
  }

 private:
  /// A file or a shared area. Its pages are counted from the start of the area.
  struct Object {
    PageIds pages;
    std::map<std::pair<Page, Page>, std::uint32_t> mapped;  // How many areas show each range.
  };

  struct Mapping {
    Area area;
    std::optional<std::size_t> object;
    Page origin;  // Where the object's page 0 is, or was before a munmap.

    Page offset(Page page) const { return Page{raw(page) - raw(origin)}; }
    std::pair<Page, Page> offsets() const { return {offset(area.first), offset(area.last)}; }
  };

  struct Space {
    std::vector<Mapping> mappings = {};  // In ascending order.
    PageIds used = {};
    std::size_t pool = 0;
  };

  Space& space(Pid pid);
  void add_space(const ProcessSpec& process);
  Mapping new_mapping(const Area& area);
  void hold(const Mapping& mapping);
  void let_go(const Mapping& mapping);
  void split_before(Pid pid, Page page);
  std::span<Mapping> cut_out(Pid pid, const Area& range);
  void add_last_uses(const Mapping& mapping, std::vector<UsedPage>& gone);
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
