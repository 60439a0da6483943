#include "workloads/traces/layout.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace pagelab {
namespace {

using Kind = Field::Kind;

/// Removes what follows `mark` from `word`, and returns it.
std::optional<std::string> take_after(char mark, std::string& word) {
  const std::size_t at = word.find(mark);
  if (at == std::string::npos) return std::nullopt;
  std::string rest = word.substr(at + 1);
  word.resize(at);
  return rest;
}

Field parse_field(std::string word) {
  Field field;
  field.optional = word.ends_with('?');
  if (field.optional) word.pop_back();
  const auto write_text = take_after('=', word);
  auto multiple = take_after('*', word);
  const auto base =
      take_after(':', multiple && word.find(':') == std::string::npos ? *multiple : word);
  // In the order of Field::Kind.
  field.kind = static_cast<Kind>(choose("field", word,
                                        {"_", "number", "page", "address", "key", "name", "op",
                                         "pid", "count", "size", "cycles", "same"}));

  const bool is_text = field.kind == Kind::ignored || field.kind == Kind::key ||
                       field.kind == Kind::name || field.kind == Kind::op ||
                       field.kind == Kind::pid || field.kind == Kind::same;
  if (is_text && (base || multiple)) fail("'{}' takes no base or multiple", word);
  if (write_text && (field.kind != Kind::op || write_text->empty()))
    fail("only op takes a text, as in op=2a");
  if (base)
    field.base = std::array{2, 8, 10, 16}[choose("base", *base, {"bin", "oct", "dec", "hex"})];
  if (multiple) field.multiple = parse_size(*multiple);
  if (field.multiple == 0) fail("a multiple must be at least 1");
  field.writes = split(lower(write_text.value_or("")), "|");
  return field;
}

}  // namespace

Layout Layout::parse(std::string_view text) {
  Layout layout;
  for (const std::string& word : split(text, " ,;\t")) {
    if (layout.open_ended || (!layout.fields.empty() && layout.fields.back().optional))
      fail("only the last field can be '...' or end in '?'");
    layout.open_ended = word == "..." || word == "…";
    if (layout.open_ended) continue;
    const Field field = parse_field(word);
    const bool may_repeat = field.kind == Kind::ignored || field.kind == Kind::number ||
                            field.kind == Kind::pid || field.kind == Kind::same;
    if (!may_repeat && layout.has(field.kind))
      fail("{} is in the layout twice; write _ for a field to ignore", quote(word));
    layout.fields.push_back(field);
  }
  const auto names_page = [](const Field& field) { return field.is_page() && !field.optional; };
  if (std::ranges::count_if(layout.fields, names_page) != 1)
    fail("a layout needs exactly one of page, address, key and name");
  if (layout.has(Kind::count) && !layout.has(Kind::page)) fail("'count' counts from a 'page'");
  if (layout.has(Kind::size) && !layout.has(Kind::address))
    fail("'size' counts from an 'address'; write _ to ignore it");
  return layout;
}

std::ptrdiff_t Layout::count(Kind kind) const {
  return std::ranges::count(fields, kind, &Field::kind);
}

bool Layout::fits(std::size_t field_count) const {
  return field_count + (fields.back().optional ? 1 : 0) >= fields.size() &&
         (open_ended || field_count <= fields.size());
}

std::optional<Operation> operation_named(std::string_view word) {
  // After the usual words come those of caches, SCSI's commands, and blktrace's flags.
  static const Words reads = split(
      "r read l load i 0 2 rd ld fetch ifetch exec false get gets head "
      "28 88 0x28 0x88 ra rm rs rsm",
      " ");
  static const Words writes = split(
      "w write s store 1 wr st modify true set put post add cas replace append "
      "prepend delete del incr decr update insert 2a 8a 0x2a 0x8a ws wm wsm wfs fws wfsm",
      " ");
  const std::string name = lower(word);
  if (contains(reads, name)) return Operation::read;
  if (contains(writes, name)) return Operation::write;
  return name == "m" ? std::optional(Operation::modify) : std::nullopt;
}

}  // namespace pagelab
