#include "workloads/traces/formats.hpp"

#include <algorithm>
#include <filesystem>

namespace pagelab {
namespace {

bool is_decimal(std::string_view word) { return made_of(word, "0123456789"); }

/// Hexadecimal, and not a page name such as "a" or "face".
bool is_address(std::string_view word) {
  return made_of(word.substr(word.starts_with("0x") ? 2 : 0), "0123456789abcdef") &&
         (word.size() > 4 || std::ranges::any_of(word, is_digit));
}

bool is_verb(std::string_view word) { return word == "read" || word == "write"; }

bool is_letter_and_address(const Words& words, std::string_view letters) {
  return (words.size() == 2 || words.size() == 3) && words[0].size() == 1 &&
         made_of(words[0], letters) && is_address(words[1]);
}

bool fits_rw(std::string_view, const Words& words) {
  return words.size() == 2 && is_address(words[0]) &&
         (is_verb(words[1]) || words[1] == "r" || words[1] == "w");
}

bool fits_ls(std::string_view line, const Words& words) {
  return is_letter_and_address(words, "lsrw") && words[1].starts_with("0x") &&
         line.find(',') == std::string_view::npos;
}

bool fits_lackey(std::string_view line, const Words& words) {
  // Without its comma, "i 4000 4" may be Dinero's.
  const bool has_bare_size = words.size() == 3 && line.find(',') == std::string_view::npos;
  return is_letter_and_address(words, has_bare_size ? "ls" : "ilsm") || line.starts_with("==") ||
         line.starts_with("**") || (words.size() == 2 && words[0] == "sb" && is_address(words[1]));
}

bool fits_nyu(std::string_view, const Words& words) {
  return words.size() == 2 && words[0] == "c" && is_decimal(words[1]);
}

bool fits_pin(std::string_view, const Words& words) {
  return words.size() == 3 && words[0].ends_with(':') && (words[1] == "r" || words[1] == "w") &&
         is_address(words[2]);
}

bool fits_msr(std::string_view, const Words& words) {
  return words.size() == 7 && is_verb(words[3]) && is_decimal(words[4]);
}

bool fits_moss(std::string_view, const Words& words) {
  const bool has_base = words.size() > 2 && contains({"hex", "bin", "oct"}, words[1]);
  return is_verb(words[0]) && (has_base || (words.size() == 2 && is_decimal(words[1])));
}

bool fits_addresses(std::string_view, const Words& words) { return words[0].starts_with("0x"); }

/// Lackey itself joins an address and a size with a comma, after a letter and a space.
bool is_from_lackey(std::string_view text) {
  return std::ranges::any_of(sample_rows(text), [](const std::string& row) {
    const Words words = split(row, " \t");
    return words.size() == 2 && words[0].size() == 1 && split(words[1], ",").size() == 2;
  });
}

bool names_a_base(std::string_view text) {
  return std::ranges::any_of(split(lower(text), " \t\n"), [](const std::string& word) {
    return contains({"hex", "bin", "oct"}, word);
  });
}

bool always(std::string_view) { return true; }

}  // namespace

const std::vector<TraceFormat>& trace_formats() {
  constexpr const char* gaps = " \t,;";
  // Of libCacheSim's operations, 3 to 11 are set, add, delete and the like, 13 write and 14 update.
  constexpr std::uint32_t cache_writes = 0b110'1111'1111'1000;
  static const std::vector<TraceFormat> formats{
      {"auto", "whichever of the others the file looks like"},
      {.name = "pages",
       .looks_like = "7 0 1w 2, or [7, 0, 1], or A B:w C; any number to a line",
       .read = read_pages},
      {.name = "addresses",
       .looks_like = "16916, or 0x4214:w",
       .fits = fits_addresses,
       .read = read_addresses,
       .written = "{0:#x}"},
      {.name = "rw",
       .looks_like = "0041f7a0 R; always hexadecimal",
       .layout = "address:hex op",
       .fits = fits_rw,
       .gaps = gaps,
       .written = "{0:08x} {1}",
       .operations = {"R", "W"}},
      {.name = "lackey",
       .looks_like = "I 0023C790,2 as Valgrind's lackey tool writes it; also L, S and M",
       .layout = "op address:hex size?",
       .fits = fits_lackey,
       .gaps = gaps,
       .remarks = {"=", "--", "**", "SB "},
       .written = " {1} {0:08x},1",
       .operations = {"L", "S"},
       .is_unmistakable = is_from_lackey},
      {.name = "ls",
       .looks_like = "l 0x1fffff58, or s 0x1fffff78 1",
       .layout = "op address:hex number?",
       .fits = fits_ls,
       .gaps = gaps,
       .written = "{1} {0:#x}",
       .operations = {"l", "s"}},
      {.name = "csv",
       .looks_like = "a header naming page or address, perhaps op and pid",
       .read = read_csv},
      {.name = "nyu",
       .looks_like = "processes and their areas, then c 0, r 18, w 4, e 1",
       .fits = fits_nyu,
       .read = read_nyu,
       .is_unmistakable = always},
      {"arc", "54 3 0 0: a page, and how many follow in a row", "page count _ _", ".lis"},
      {.name = "dinero",
       .looks_like = "1 378c, where 0 reads, 1 writes and 2 fetches; or extended, w 378c 4",
       .layout = "op address:hex ...",
       .ending = ".din",
       .read = read_dinero},
      {"spc", "0,54,8192,R,0.00: a unit, a sector and a size", "pid address*512 size op ...",
       ".spc"},
      {"msr", "128200,lab,0,Read,27648,8192,95, from MSR Cambridge", "_ _ _ op address size _", "",
       fits_msr},
      {.name = "pin",
       .looks_like = "0x401a10: W 0x7ffd1008, as Pin's pinatrace writes it",
       .layout = "_ op address",
       .fits = fits_pin,
       .is_unmistakable = always},
      {.name = "moss",
       .looks_like = "READ 20, or WRITE hex 8010, with // comments",
       .fits = fits_moss,
       .read = read_moss,
       .is_unmistakable = names_a_base},
      {.name = "oracle-general-op-ns",
       .looks_like = "libCacheSim's 27-byte records, in a file named *.oracleGeneralOpNS*",
       .ending = ".oraclegeneralopns",
       .record = {.bytes = 27,
                  .id_at = 4,
                  .id_bytes = 8,
                  .size_at = 12,
                  .type_at = 16,
                  .write_types = cache_writes,
                  .last_type = 14}},
      {.name = "oracle-general",
       .looks_like = "libCacheSim's 24-byte records, in a file named *.oracleGeneral*",
       .ending = ".oraclegeneral",
       .record = {.bytes = 24, .id_at = 4, .id_bytes = 8, .size_at = 12}},
      {.name = "champsim",
       .looks_like = "ChampSim's 64-byte records, in a file named *.champsim*",
       .ending = ".champsim",
       .record = {.bytes = 64},
       .read_binary = read_champsim,
       .could_hold = could_be_champsim},
      {.name = "byu",
       .looks_like = "BYU's 12-byte records: an address and a type",
       .record = {.bytes = 12,
                  .id_bytes = 4,
                  .type_at = 4,
                  .write_types = 1U << 3,
                  .last_type = 3,
                  .holds_addresses = true}},
      {.name = "u32le",
       .looks_like = "page numbers of 4 bytes, little-endian",
       .record = {4, 0, 4}},
      {.name = "u32be",
       .looks_like = "page numbers of 4 bytes, big-endian",
       .record = {4, 0, 4, true}},
      {.name = "u64le",
       .looks_like = "page numbers of 8 bytes, little-endian",
       .record = {8, 0, 8}},
      {.name = "u64be",
       .looks_like = "page numbers of 8 bytes, big-endian",
       .record = {8, 0, 8, true}}};
  return formats;
}

const TraceFormat* format_of_name(const std::string& path) {
  const std::string name = lower(std::filesystem::path(path).filename().string()) + ".";
  for (const TraceFormat& format : trace_formats()) {
    if (!format.ending.empty() &&
        name.find(format.ending + (format.binary() ? "" : ".")) != std::string::npos)
      return &format;
  }
  return nullptr;
}

Words sample_rows(std::string_view text) {
  constexpr std::size_t most = 16 << 10;
  if (text.size() > most)
    text = text.substr(0, text.rfind('\n', most) != std::string_view::npos
                              ? text.rfind('\n', most)
                              : text.find_last_of(" \t,;", most));
  Words rows;
  for (const std::string& line : split(text, "\n")) {
    const std::string_view row = trim(std::string_view(line).substr(0, line.find('#')));
    if (!row.empty() && row != "*") rows.emplace_back(row);
  }
  return rows;
}

/// The first line that speaks for a format decides, so a bad line is reported as one. Where two
/// formats fit a line, the later in the table wins.
const TraceFormat& detect_format(std::string_view text) {
  bool data_seen = false;
  for (const std::string& whole : split(lower(text.substr(0, 16 << 10)), "\n")) {
    if (whole.starts_with("//")) continue;
    if (!data_seen && csv_header_separator(whole) != 0) return trace_format("csv");
    const std::string_view line = trim(std::string_view(whole).substr(0, whole.find('#')));
    const Words words = split(line, " \t,;");
    const TraceFormat* found = nullptr;
    for (const TraceFormat& format : trace_formats()) {
      if (format.fits != nullptr && !words.empty() && format.fits(line, words)) found = &format;
    }
    if (found != nullptr) return *found;
    data_seen = data_seen || made_of(whole, "0123456789 ");
  }
  return trace_format("pages");
}

}  // namespace pagelab
