// A dump of memory, in the forms in which exercises print one.
#include <sstream>

#include "lab/scenario/readers.hpp"
#include "support/io/clean_text.hpp"

namespace pagelab {
namespace {

constexpr std::string_view hex_digits = "0123456789abcdefABCDEF";

std::string_view without_0x(std::string_view word) {
  return word.substr(word.starts_with("0x") ? 2 : 0);
}

bool is_hexadecimal(const std::string& word) { return made_of(without_0x(word), hex_digits); }

/// Two digits make a byte.
std::string bytes_of(std::string_view digits) {
  std::string bytes;
  for (std::size_t i = 0; i < digits.size(); i += 2) {
    const std::string pair(digits.substr(i, 2));
    bytes += static_cast<char>(parse_digits("0x" + pair));
  }
  return bytes;
}

void add_frame(std::string_view number, std::string digits, PageSize page_size, MemoryDump& dump) {
  const std::uint64_t frame = parse_digits(trim(number));
  if (frame >= max_frames) fail("a frame must be below {}", max_frames);

  std::erase_if(digits, [](char c) { return c == ' ' || c == '\n' || c == '\t'; });
  if (digits.size() % 2 != 0) fail("frame {} has an odd number of digits; a byte has two", frame);
  if (digits.size() / 2 > page_size.bytes())
    fail("frame {} has {} bytes, but mmu.page_size is {}", frame, digits.size() / 2,
         page_size.bytes());
  if (const std::size_t bad = digits.find_first_not_of(hex_digits); bad != std::string::npos)
    fail("{} in frame {} is not a byte in hexadecimal", quote(digits.substr(bad / 2 * 2, 2)),
         frame);

  if (!dump.add(page_size.address(static_cast<Frame>(frame), 0), bytes_of(digits)))
    fail("frame {} is given twice", frame);
}

/// An address, and then words that follow one another in memory.
void add_words(const Words& line, ByteOrder order, MemoryDump& dump) {
  std::string bytes;
  for (const std::string& word : std::span(line).subspan(1)) {
    if (!is_hexadecimal(word)) fail("{} is not a word in hexadecimal", quote(word));
    if (without_0x(word).size() % 2 != 0)
      fail("the word {} has an odd number of digits; a byte has two", quote(word));

    std::string own = bytes_of(without_0x(word));
    if (order == ByteOrder::little) std::ranges::reverse(own);
    dump.is_of_words |= own.size() > 1;
    bytes += own;
  }

  const std::uint64_t address = parse_digits("0x" + std::string(without_0x(line.front())));
  if (address > UINT64_MAX - bytes.size()) fail("these words lie past the last address");
  if (!dump.add(PhysicalAddress{address}, bytes))
    fail("the words at {:#x} overlap those of another line", address);
}

bool names_frame(const Words& line) {
  return line.size() > 1 && (line[0] == "page" || line[0] == "frame") && is_digit(line[1].front());
}

/// Prose may start with a word such as "a" or "add", but then goes on with others.
bool starts_with_address(const Words& line) {
  if (line.size() < 2 || !is_hexadecimal(line[0])) return false;
  return std::ranges::any_of(line[0], is_digit) || std::ranges::all_of(line, is_hexadecimal);
}

/// Lines such as "page 3: 7f7f", or else such as "0104 80000003". Any others are the exercise's
/// words, of which "PDBR: 108" gives the root.
void read_dump(const std::string& text, const Place& place, PageSize page_size, ByteOrder order,
               MemoryDump& dump, std::optional<std::uint64_t>& root) {
  std::vector<Words> lines;
  std::istringstream stream(lower(text));
  for (std::string line; std::getline(stream, line);) lines.push_back(split(line, " \t:"));
  const bool by_frames = std::ranges::any_of(lines, names_frame);

  for (std::size_t number = 1; const Words& line : lines) {
    at(place.key.empty() ? Place{place.file, number, "", place.label} : place, [&] {
      if (line.size() > 1 && line[0] == "pdbr" && !root) root = parse_digits(line[1]);
      if (names_frame(line))
        add_frame(line[1], join({line.begin() + 2, line.end()}, ""), page_size, dump);
      if (!by_frames && starts_with_address(line)) add_words(line, order, dump);
    });
    ++number;
  }
  if (dump.stretches().empty()) fail_at(place, "no line is like 'page 3: 7f7f' or '0104 80000003'");
}

}  // namespace

bool names_dump_file(const Node& memory) {
  const Words words = split(lower(memory.text), " ");
  const bool is_one_line_of_words = words.size() > 1 && std::ranges::all_of(words, is_hexadecimal);
  return memory.kind == Node::Kind::scalar &&
         memory.text.find_first_of("\n:") == std::string::npos && !is_one_line_of_words;
}

MemoryDump read_memory(const Setting& memory, PageSize page_size, ByteOrder order,
                       std::optional<std::uint64_t>& root, Host& host) {
  constexpr std::size_t most_bytes = 64 << 20;
  MemoryDump dump;
  if (!memory.given()) return dump;

  const Node& node = memory.node();
  if (names_dump_file(node)) {
    const std::string text = read_text(host.open(memory.path()), most_bytes).text;
    read_dump(text, {memory.path()}, page_size, order, dump, root);
  } else if (node.kind == Node::Kind::map) {
    for (const Node& item : node.items)
      at(item.place, [&] { add_frame(item.key, item.dump(), page_size, dump); });
  } else {
    read_dump(node.text, node.place, page_size, order, dump, root);
  }
  return dump;
}

}  // namespace pagelab
