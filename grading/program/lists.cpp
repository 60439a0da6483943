#include "grading/program/lists.hpp"

#include <map>

#include "grading/program/values.hpp"

namespace pagelab {

namespace {

constexpr std::uint64_t most_items = 1 << 18;

void require_few(std::uint64_t items, std::string_view list) {
  if (items > most_items)
    fail("a list is limited to {} items, and '{}' has more", most_items, list);
}

/// Makes the items of one moment.
class Lister {
 public:
  Lister(const Snapshot& memory, const RunSpec& run) : memory_(memory), run_(run) {
    for (const FrameContents& each : memory.contents) contents_[each.frame] = &each;
    for (const auto& [page, entry] : memory.entries) {
      frames_[{page.pid, page.page}] = entry.frame();
      pages_.emplace(entry.frame(), page);
    }
  }

  Json page_table() const {
    Json items = Json::array();
    for (const auto& [page, entry] : memory_.entries) items.push_back(item(page, entry.frame()));
    return items;
  }

  Json pages() const {
    const std::size_t processes =
        run_.legend->multiprocess ? run_.legend->process_names.all().size() : 1;
    const std::uint64_t last = last_page();
    require_few(std::min(last, most_items) * processes + processes, "pages");

    Json items = Json::array();
    for (std::size_t pid = 0; pid < processes; ++pid) {
      for (std::uint64_t number = 0; number <= last; ++number) {
        const PageOf page{static_cast<Pid>(pid), Page{number}};
        const auto found = frames_.find({page.pid, page.page});
        items.push_back(item(page, found != frames_.end() ? found->second : no_frame));
      }
    }
    return items;
  }

  /// A table may have `stated` numbers for the first frames.
  Json frames(const std::vector<Frame>& stated) const {
    require_few(run_.frames, "frames");
    Json items = Json::array();
    for (std::uint32_t i = 0; i < run_.frames; ++i) {
      const Frame frame = i < stated.size() ? stated[i] : Frame{i};
      items.push_back(
          item(pages_.contains(frame) ? std::optional(pages_.at(frame)) : std::nullopt, frame));
    }
    return items;
  }

  Json tlb() const {
    if (run_.config.mmu.tlb.entries == 0)
      fail_for_want_of({"mmu.tlb.entries"}, "there is no TLB to list");
    Json items = Json::array();
    for (const auto& [page, frame] : memory_.tlb) items.push_back(item(page, frame));
    return items;
  }

  Json bytes() const {
    const PageSize size = run_.config.mmu.page_size;
    if (!run_.config.os.keep_bytes)
      fail_for_want_of({"kernel.backing_store"}, "the memory holds no bytes to list");
    require_few(pages_.size() * size.bytes(), "memory");

    Json items = Json::array();
    for (const auto& [frame, page] : pages_) {
      Json each = item(page, frame);
      each["bytes"] = nullptr;
      for (std::uint32_t offset = 0; const char byte : contents_.at(frame)->bytes) {
        each["address"] = raw(size.address(page.page, offset));
        each["physical_address"] = raw(size.address(frame, offset));
        each["offset"] = offset++;
        each["value"] = static_cast<std::int8_t>(byte);
        items.push_back(each);
      }
    }
    return items;
  }

 private:
  /// Of the address space, if its size is stated, and else of the input.
  std::uint64_t last_page() const {
    const MmuConfig& mmu = run_.config.mmu;
    if (mmu.address_bits != 0) return (UINT64_MAX >> (64 - mmu.address_bits)) >> mmu.page_size.bits;

    std::uint64_t last = 0;
    for (const Reference& access : run_.accesses())
      last = std::max(last, raw(run_.masked(access).page));
    return last;
  }

  Json item(std::optional<PageOf> page, Frame frame) const {
    Json values;
    for (const char* name : {"page", "process", "pid"})
      values[name] =
          page ? reference_value(run_, {.page = page->page, .pid = page->pid}, 0, name) : Json();
    values["frame"] = frame != no_frame ? Json(raw(frame)) : Json();

    const FrameContents empty;
    const FrameContents& held = page && frame != no_frame ? *contents_.at(frame) : empty;
    values["present"] = &held != &empty;
    values["referenced"] = held.referenced;
    values["modified"] = held.modified;
    values["bytes"] = std::vector<unsigned char>(held.bytes.begin(), held.bytes.end());
    return values;
  }

  const Snapshot& memory_;
  const RunSpec& run_;
  std::map<Frame, const FrameContents*> contents_;
  std::map<std::pair<Pid, Page>, Frame> frames_;
  std::map<Frame, PageOf> pages_;
};

Json processes_of(const RunResult& result, const RunSpec& run) {
  if (!result.os) fail_for_want_of({"processes"}, "there are no processes to list");
  Json items = Json::array();
  for (const EventCounts& counts : result.os->processes) {
    const Reference own{.pid = static_cast<Pid>(items.size())};
    Json item = ProcessCounts{"", counts};
    for (const char* name : {"process", "pid"}) item[name] = reference_value(run, own, 0, name);
    if (!run.legend->multiprocess && !run.config.os.processes.empty())
      item["process"] = run.config.os.processes.front().name;
    item["name"] = item["process"];
    items.push_back(item);
  }
  return items;
}

}  // namespace

Words item_names(const std::string& list) {
  Words names = list == "processes"
                    ? keys_of(ProcessCounts())
                    : Words{"page", "frame", "present", "referenced", "modified", "bytes"};
  names.insert(names.end(), {"process", "pid"});
  if (list == "memory")
    names.insert(names.end(), {"address", "physical_address", "offset", "value"});
  return names;
}

Json items_of(const std::string& list, const Snapshot& memory, const RunResult& result,
              const RunSpec& run) {
  if (list == "processes") return processes_of(result, run);

  const Lister lister(memory, run);
  if (list == "page_table") return lister.page_table();
  if (list == "pages") return lister.pages();
  if (list == "frames") return lister.frames(result.frame_numbers);
  return list == "tlb" ? lister.tlb() : lister.bytes();
}

}  // namespace pagelab
