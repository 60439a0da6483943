// A second, slow kernel, under LRU or FIFO. It shares no logic with the real one. It has no frames,
// areas or reverse map: only a row for each page of each process, which it scans.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "kernel_sim/config.hpp"

namespace pagelab {

class NaiveKernel {
 public:
  static constexpr int pages = 16;

  NaiveKernel(const OsConfig& os, int frames, bool lru) : os_(os), frames_(frames), lru_(lru) {
    std::map<std::pair<std::string, int>, Data*> shared;
    for (int pid = 0; const ProcessSpec& process : os.processes) {
      for (const Area& area : process.areas) {
        mmap(pid, area);
        for (int page = first(area); page <= last(area) && !area.shared.empty(); ++page) {
          Data*& data = shared[{area.shared, page - first(area)}];
          if (data == nullptr) data = make(area.file);
          rows_[pid][page].common = data;
        }
      }
      rows_[pid++];
    }
  }

  /// Returns the byte that an access finds or leaves.
  std::optional<std::int8_t> run(const Reference& event) {
    const int pid = raw(event.pid);
    const int other = static_cast<int>(event.page);
    if (killed[pid] && event.op == Op::fork) killed[other] = true;
    if (killed[pid]) return std::nullopt;

    std::optional<std::int8_t> byte;
    if (event.is_access()) byte = access(event);
    if (event.op == Op::fork) fork(pid, other);
    if (event.op == Op::exit) end(pid);
    if (event.op == Op::mmap) mmap(pid, os_.area_calls[other].area);
    if (event.op == Op::munmap) munmap(pid, os_.area_calls[other].area);
    if (event.op == Op::protect) protect(pid, os_.area_calls[other].area);
    if (event.op == Op::suspend) suspend(pid);
    if (std::exchange(has_loaded_, false) && os_.daemon) daemon();
    return byte;
  }

  int free_frames() const { return frames_ - static_cast<int>(memory_.size()); }
  std::uint64_t used_slots() const { return std::ranges::count_if(all_, &Data::has_slot); }

  EventCounts counts{};
  std::map<int, bool> killed;

 private:
  struct Data {
    bool file = false;
    bool dirty = false;
    bool has_slot = false;
    bool unused = false;
    std::map<int, std::int8_t> bytes = {};
  };

  struct Row {
    bool mapped = false;
    bool starts_area = false;
    bool writable = false;
    bool copies = false;     // A write leaves `common` alone.
    Data* common = nullptr;  // Of a file or a shared area.
    Data* own = nullptr;
    bool used = false;
    bool present = false;
    bool may_write = false;

    Data* data() const { return own != nullptr ? own : common; }
  };

  static int first(const Area& area) { return static_cast<int>(area.first); }
  static int last(const Area& area) { return static_cast<int>(area.last); }
  void count(Event event) { ++counts.of(event); }
  Data* make(bool file) { return &all_.emplace_back(Data{file}); }
  bool resident(const Data* data) const { return std::ranges::count(memory_, data) > 0; }

  int users(const Data* data) const {
    int count = 0;
    for (const auto& [pid, rows] : rows_) {
      for (const Row& row : rows) count += row.own == data || row.common == data ? 1 : 0;
    }
    return count;
  }

  bool must_copy(const Row& row) const {
    return row.own != nullptr ? users(row.own) > 1 : row.copies;
  }

  void unmap(Row& row) {
    if (std::exchange(row.present, false)) count(Event::unmap);
  }

  std::optional<std::int8_t> access(const Reference& event) {
    const int pid = raw(event.pid);
    const int page = static_cast<int>(event.page);
    Row& row = rows_[pid][page];
    count(Event::access);
    if (!row.mapped) {
      count(Event::segv);
      return std::nullopt;
    }

    row.used = true;
    if (row.data() == nullptr) row.own = make(false);
    const bool write = event.writes() && row.writable;
    const bool traps = !row.present || (event.writes() && !row.may_write);
    if (event.writes() && !write) count(Event::segprot);

    Data* const source = row.data();
    if (resident(source) && std::exchange(source->unused, false)) count(Event::read_ahead_used);
    if (write && must_copy(row)) {
      count(Event::copy);
      unmap(row);
      row.own = make(false);
      row.own->bytes = source->bytes;
    }

    Data* const data = row.data();
    const bool may_write = row.writable && !must_copy(row);
    if (!resident(data)) {
      fault(pid, page, data, source);
    } else {
      if (traps && write == event.writes()) count(Event::minor_fault);
      if (lru_) std::ranges::stable_partition(memory_, [&](Data* each) { return each != data; });
    }

    data->dirty |= write && resident(data);
    if (killed[pid]) {
      sweep();
      return std::nullopt;
    }
    if (traps) row.may_write = may_write;
    if (!std::exchange(row.present, true)) count(Event::map);
    if (write && event.op == Op::store) data->bytes[event.offset] = event.value;
    return data->bytes[event.offset];
  }

  void fault(int pid, int page, Data* data, const Data* source) {
    count(Event::fault);
    const bool is_new = !resident(source) && !source->file && !source->has_slot;
    if (is_new) count(Event::zero);

    if (!resident(source) && !is_new) {
      count(source->file ? Event::file_in : Event::swap_in);
      count(Event::major_fault);
      count(Event::disk_read);
      for (Data* ahead : request(pid, page)) {
        if (killed[pid]) break;
        count(ahead->file ? Event::file_in : Event::swap_in);
        load(ahead);
        ahead->unused = true;
        if (killed[pid]) sweep(data);
      }
    }
    load(data);
    data->dirty = is_new && os_.first_touch_dirty;
  }

  std::vector<Data*> request(int pid, int page) {
    std::vector<Data*> wanted;
    const int end = std::min(pages, page + 1 + static_cast<int>(os_.read_ahead.pages));
    for (int next = page + 1; next < end && std::ssize(wanted) < frames_ - 1; ++next) {
      Row& row = rows_[pid][next];
      if (!row.mapped || row.starts_area) break;
      Data* const data = row.data();
      if (data != nullptr && data->file) row.used = true;
      if (data != nullptr && !resident(data) && (data->file || data->has_slot))
        wanted.push_back(data);
    }
    return wanted;
  }

  void load(Data* data) {
    while (free_frames() == 0) {
      if (!evict(memory_.front(), true)) kill();
    }
    memory_.push_back(data);
    has_loaded_ = true;
    if (data->has_slot && std::ranges::count(cached_, data) == 0) cached_.push_back(data);
  }

  bool find_slot() {
    while (used_slots() == os_.swap_slots && !cached_.empty()) {
      Data* const data = cached_.back();
      cached_.pop_back();
      if (resident(data) && std::exchange(data->has_slot, false)) data->dirty = true;
    }
    return used_slots() != os_.swap_slots;
  }

  bool evict(Data* data, bool new_request) {
    if (data->dirty) {
      if (!data->file && !data->has_slot && !find_slot()) return false;
      data->has_slot = !data->file;
      count(data->file ? Event::file_out : Event::swap_out);
      if (new_request) count(Event::disk_write);
    }
    count(Event::eviction);
    remove(data);
    return true;
  }

  void remove(Data* data) {
    for (auto& [pid, rows] : rows_) {
      for (Row& row : rows) {
        if (row.data() == data) unmap(row);
      }
    }
    if (std::exchange(data->unused, false)) count(Event::read_ahead_wasted);
    data->dirty = false;
    std::erase(memory_, data);
  }

  void daemon() {
    if (free_frames() >= static_cast<int>(os_.daemon->low)) return;
    for (unsigned written = 0; free_frames() < static_cast<int>(os_.daemon->high);) {
      const bool dirty = memory_.front()->dirty;
      if (!evict(memory_.front(), written % os_.daemon->cluster == 0)) return;
      count(Event::daemon_eviction);
      written += dirty ? 1 : 0;
    }
  }

  void kill() {
    const auto size = [&](const auto& process) {
      return std::ranges::count_if(process.second, [&](const Row& row) {
        return row.used && (resident(row.data()) || row.data()->has_slot);
      });
    };

    int largest = -1;
    for (std::ptrdiff_t most = -1; const auto& process : rows_) {
      if (ended_[process.first] || size(process) <= most) continue;
      largest = process.first;
      most = size(process);
    }
    count(Event::oom_kill);
    killed[largest] = true;
    end(largest);
  }

  /// Frees what no row leads to any more.
  void sweep(const Data* but = nullptr) {
    for (Data& data : all_) {
      if (&data == but || !(data.has_slot || resident(&data)) || users(&data) > 0) continue;
      if (data.file && data.dirty) {
        count(Event::file_out);
        count(Event::disk_write);
      }
      data.has_slot = false;
      remove(&data);
    }
  }

  void end(int pid) {
    ended_[pid] = true;
    munmap(pid, {Page{0}, Page{pages - 1}});
  }

  void fork(int parent, int child) {
    for (int page = 0; page < pages; ++page) {
      Row& old = rows_[parent][page];
      if (old.own != nullptr) old.may_write = false;
      Row& row = rows_[child][page] = old;
      if (row.own == nullptr) row.used = row.present = false;
      if (row.present) count(Event::map);
    }
  }

  void mmap(int pid, const Area& area) {
    for (int page = first(area); page <= last(area); ++page) {
      rows_[pid][page] = {true, page == first(area), area.writable, area.file && area.is_private,
                          area.file ? make(true) : nullptr};
    }
  }

  void munmap(int pid, const Area& area) {
    for (int page = first(area); page <= last(area); ++page) {
      unmap(rows_[pid][page]);
      rows_[pid][page] = {};
    }
    if (last(area) + 1 < pages) rows_[pid][last(area) + 1].starts_area = true;
    sweep();
  }

  void protect(int pid, const Area& area) {
    rows_[pid][first(area)].starts_area = true;
    if (last(area) + 1 < pages) rows_[pid][last(area) + 1].starts_area = true;
    for (int page = first(area); page <= last(area); ++page) {
      Row& row = rows_[pid][page];
      row.writable = area.writable;
      row.may_write = area.writable && !must_copy(row);
    }
  }

  void suspend(int pid) {
    for (const Row& row : rows_[pid]) {
      if (row.used && resident(row.data())) evict(row.data(), true);
    }
  }

  const OsConfig& os_;
  int frames_;
  bool lru_;
  std::deque<Data> all_;
  std::vector<Data*> memory_;  // The next victim first.
  std::vector<Data*> cached_;
  std::map<int, std::array<Row, pages>> rows_;
  std::map<int, bool> ended_;
  bool has_loaded_ = false;
};

}  // namespace pagelab
