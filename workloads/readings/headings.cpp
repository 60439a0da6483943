#include "workloads/readings/headings.hpp"

#include <algorithm>

namespace pagelab {
namespace {

struct TopicWords {
  Topic topic;
  const char* names;     // Whole headings, with their words run together.
  const char* mentions;  // Words that only suggest it.
};

/// The first that a heading mentions wins, so "page size" is a size, and "op time" a time.
const std::vector<TopicWords> topic_words{
    {Topic::other, "",
     "time ts tick cycle clock date latency response duration pc ip instr version seq sequence "
     "step ttl next value data thread tid cpu core client physical paddr frame"},
    {Topic::size, "size bytes length len nbytes", "sz"},
    {Topic::count, "blocks sectors pages nblocks nsectors npages", "count"},
    {Topic::pid, "pid process processid asid volume volumeid disk disknumber device hostname",
     "proc vol dev unit asu lun host"},
    {Topic::op, "op operation opcode type accesstype iotype rw r/w",
     "rwbs mode action cmd command write dirty flag kind method"},
    {Topic::sector, "", "lbn lba sector block blk blkno"},
    {Topic::page, "page pageid pageno pagenumber vpn", "pgno"},
    {Topic::address, "address addr vaddr virtualaddress offset", "va"},
    {Topic::key, "key object objectid objid url hash", "id obj name file path item"},
    {Topic::op, "", "access"}};

}  // namespace

Heading heading_of(std::string_view text) {
  const Words pieces = split(lower(text), " _-.()[]<>#");
  for (const auto& [topic, names, mentions] : topic_words) {
    if (contains(split(names, " "), join(pieces, ""))) return {std::string(text), topic, true};
  }

  for (const auto& [topic, names, mentions] : topic_words) {
    for (const std::string& word : split(std::string(names) + " " + mentions, " ")) {
      // A heading such as "ResponseTime" runs its words together.
      const auto has_word = [&](const std::string& piece) {
        return word.size() < 4 ? piece == word : piece.starts_with(word) || piece.ends_with(word);
      };
      if (std::ranges::any_of(pieces, has_word)) return {std::string(text), topic};
    }
  }
  return {std::string(text)};
}

}  // namespace pagelab
