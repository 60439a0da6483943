#include <map>

#include "tests/catch.hpp"
#include "tests/workloads/reading.hpp"

namespace pagelab {
namespace {

/// What the user is told about a text: the remedies of its error, or of its warnings.
struct Told {
  bool refused = false;
  std::string message;
  std::vector<Remedy> remedies;
};

Told told_of(const std::string& text, const std::string& options = "") {
  Host host;
  Told told;
  try {
    all_of(*read_trace(InputFile("t", text), {reading_options(options)}, {}, host));
  } catch (const InputError& error) {
    return {true, error.what(), error.diagnostic().remedies};
  }
  for (const Diagnostic& warning : host.warnings()) {
    told.message += warning.message;
    told.remedies.insert(told.remedies.end(), warning.remedies.begin(), warning.remedies.end());
  }
  return told;
}

/// Each access as its page's rank by first use, and whether it writes.
using Shape = std::vector<std::pair<std::size_t, bool>>;

Shape shape_of(const std::vector<Reference>& accesses) {
  std::map<std::pair<Pid, Page>, std::size_t> ranks;
  Shape shape;
  for (const Reference& each : accesses)
    shape.emplace_back(ranks.try_emplace({each.pid, each.page}, ranks.size()).first->second,
                       each.writes());
  return shape;
}

Shape shape_under(const Changes& changes, const std::string& text) try {
  Options options(trace_options());
  for (const auto& [key, value] : changes) options.set(key.substr(key.find('.') + 1), value);
  Host host;
  return shape_of(all_of(*read_trace(InputFile("t", text), {options}, {}, host)));
} catch (const InputError&) {
  return {};
}

struct Request {
  std::uint64_t line, address, size, pid;
  bool write;
};

struct Writer {
  std::string heading;
  std::function<std::string(const Request&)> cell;
};

/// One known trace, in a layout that is drawn at random.
class RandomLayout {
 public:
  explicit RandomLayout(Seed seed) : random_(seed) {
    const std::uint64_t kind = random_.below(8);
    is_disk_ = kind >= 6;
    has_size_ = is_disk_ || (kind >= 3 && one_in(3));
    has_op_ = !one_in(4);
    has_pid_ = one_in(4);

    writers_.push_back(place_writer(kind));
    if (has_size_) writers_.push_back({pick({"size", "bytes", "length"}), number(&Request::size)});
    if (has_op_) add(op_writer());
    if (has_pid_) add({pick({"pid", "process", "volume"}), number(&Request::pid)});
    add_distractions();
    write();
  }

  std::string text;
  std::vector<Reference> accesses;

 private:
  using Cell = std::function<std::string(const Request&)>;

  bool one_in(std::uint64_t count) { return random_.below(count) == 0; }
  std::string pick(const Words& words) { return words[random_.below(words.size())]; }
  void add(const Writer& writer) {
    writers_.insert(one_in(2) ? writers_.begin() : writers_.end(), writer);
  }
  static Cell number(std::uint64_t Request::* field) {
    return [=](const Request& request) { return std::to_string(request.*field); };
  }
  static Cell written(const std::string& format, std::uint64_t unit) {
    return [=](const Request& request) {
      return fmt::format(fmt::runtime(format), request.address / unit);
    };
  }

  Writer place_writer(std::uint64_t kind) {
    const std::string address = pick({"address", "addr", "vaddr"});
    switch (kind) {
      case 0: return {pick({"page", "vpn", "page_id"}), written("{}", 4096)};
      case 1: return {pick({"key", "object"}), written(pick({"item{}", "/files/{}.png"}), 4096)};
      case 2:
        return {"hash", [](const Request& request) {
                  return fmt::format("{0:016x}{0:016x}", scramble(request.address / 4096));
                }};
      case 3: return {address, written("{}", 1)};
      case 4: return {address, written(pick({"{:x}", "{:08x}", "{:012X}"}), 1)};
      case 5: return {address, written("{:#x}", 1)};
      case 6: return {"offset", written("{}", 1)};
      default: return {pick({"lba", "lbn", "sector"}), written("{}", 512)};
    }
  }

  Writer op_writer() {
    const Words words =
        split(pick({"R W", "r w", "Read Write", "L S", "0 1", "get set", "RD WR", "28 2a"}), " ");
    return {pick({"op", "type", "rw"}),
            [=](const Request& request) { return words[request.write ? 1 : 0]; }};
  }

  void add_distractions() {
    const std::string time = pick({"{}", "{}.250", "16700{:05}"});
    if (one_in(4))
      writers_.push_back({"latency", [](const Request& request) {
                            return std::to_string(40 + scramble(request.line) % 900);
                          }});
    if (one_in(6)) add({"version", [](const Request&) { return "1"; }});
    if (one_in(6) && !is_disk_)
      writers_.insert(writers_.begin(), {"pc", [](const Request& request) {
                                           return fmt::format("{:#x}",
                                                              0x401000 + request.line % 97 * 4);
                                         }});
    if (one_in(2))
      writers_.insert(writers_.begin(), {"time", [=](const Request& request) {
                                           return fmt::format(fmt::runtime(time), 3 * request.line);
                                         }});
  }

  Request next_request(std::uint64_t line, std::uint64_t first_page) {
    if (one_in(12)) pid_ = 1 + random_.below(3);
    const std::uint64_t page = first_page + 7 * random_.below(1 + random_.below(60));
    const std::uint64_t size = is_disk_ ? 512 << random_.below(6) : 1 << random_.below(4);
    const std::uint64_t offset = is_disk_ ? 512 * random_.below(8) : 8 * random_.below(512);
    return {line, 4096 * page + offset, has_size_ ? size : 1, has_pid_ ? pid_ : 0,
            has_op_ && one_in(3)};
  }

  void write() {
    const std::string separator = pick({" ", "\t", ",", ", ", ";"});
    if (one_in(8)) text += "Trace of a benchmark run, second attempt\n";
    Words headings;
    for (const Writer& writer : writers_) headings.push_back(writer.heading);
    if (one_in(3)) text += (one_in(4) ? "# " : "") + join(headings, separator) + "\n";

    const std::uint64_t first_page =
        std::array<std::uint64_t, 3>{1, 20'000, 900'000}[random_.below(3)];
    const std::uint64_t lines = std::array<std::uint64_t, 3>{30, 150, 600}[random_.below(3)];
    for (std::uint64_t line = 0; line < lines; ++line) {
      const Request request = next_request(line, first_page);
      Words cells;
      for (const Writer& writer : writers_) cells.push_back(writer.cell(request));
      text += join(cells, separator) + "\n";

      for (std::uint64_t page = request.address / 4096;
           page <= (request.address + request.size - 1) / 4096; ++page)
        accesses.push_back({.page = Page{page},
                            .pid = static_cast<Pid>(request.pid),
                            .op = request.write ? Op::write : Op::read});
    }
  }

  Random random_;
  bool is_disk_, has_size_, has_op_, has_pid_;
  std::uint64_t pid_ = 1;
  std::vector<Writer> writers_;
};

}  // namespace

// LAYOUT_SEED draws other layouts. Run it with -s to see the figures.
TEST_CASE("A trace in a random layout is read rightly at once or by a hint", "[long]") {
  constexpr int layouts = 500;
  const char* const stated = std::getenv("LAYOUT_SEED");
  const Seed seed{stated != nullptr ? std::stoull(stated) : 1};

  int first = 0, any = 0, sure = 0, silent = 0;
  std::string missed;
  for (int i = 0; i < layouts; ++i) {
    const RandomLayout layout(derive(seed, "layout", i));
    const Told told = told_of(layout.text);
    const auto is_right = [&](const Remedy& remedy) {
      return shape_under(remedy.set, layout.text) == shape_of(layout.accesses);
    };
    INFO(layout.text.substr(0, 300));

    const bool at_once = is_right({});
    const bool by_first = told.remedies.empty() ? at_once : is_right(told.remedies.front());
    const bool by_any = at_once || std::ranges::any_of(told.remedies, is_right);
    first += by_first;
    any += by_any;
    silent += !at_once && told.message.empty();
    if (!by_first)
      missed += fmt::format("{} {}\n{}\n\n", by_any ? "later" : "never",
                            told.remedies.empty() ? "-" : told.remedies.front().set.back().value,
                            layout.text.substr(0, 140));
    if (told.remedies.empty() || !told.remedies.front().sure) continue;
    ++sure;
    CHECK(by_first);
  }

  INFO(missed << fmt::format("Of {}: first {}, any {}, sure {}, wrong in silence {}", layouts,
                             first, any, sure, silent));
  CHECK(first >= layouts * 99 / 100);
  CHECK(any == layouts);
  CHECK(silent == 0);
}

TEST_CASE("A wrapped string draws no warning whatever its width") {
  Random random(Seed{1});
  int warned = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const std::uint64_t width = 4 + random.below(12);
    const std::uint64_t pages = 4 + random.below(30);
    const bool loops = trial % 4 == 0;
    std::string text;
    for (std::uint64_t i = 0, length = width * (2 + random.below(10)); i < length; ++i)
      text += std::to_string(loops ? i % pages : random.below(pages)) +
              (i % width + 1 == width ? "\n" : " ");
    warned += !told_of(text).message.empty();
  }
  CHECK(warned <= 2);
}

TEST_CASE("Only a header or a known shape makes a remedy sure") {
  const auto only = [](const std::string& text) {
    const Told told = told_of(text);
    REQUIRE(std::ranges::count(told.remedies, true, &Remedy::sure) == 1);
    CHECK(told.remedies[0].sure);
    return told.remedies[0];
  };
  CHECK(only("0,56,8192,R,0.00\n1,72,512,W,0.01\n").set == Changes{{"workload.format", "spc"}});
  CHECK(only("time,offset,bytes,type\n1,0,8192,write\n2,4096,512,read\n").gives ==
        "3 references to 2 pages, 2 writes, ignoring column 'time'");
  CHECK_FALSE(told_of("1 4096 W\n1 20480 R\n2 4100 R\n").remedies.at(0).sure);
}

TEST_CASE("A likelier reading stops the run and a plausible one warns") {
  const auto [text, refused, first] = GENERATE(table<std::string, bool, std::string>({
      {"0 5\n1 2\n0 5\n0 7\n", true, "op page"},
      {"10 3 840 7 1\n20 3 840 6 0\n30 1 636 6 0\n40 1 636 9 1\n50 3 841 6 0\n60 1 637 7 0\n", true,
       "_ pid page _ op"},
      {"0x8\n0x24\n0x5\n0x8\n", true, "pages"},
      {"0x7ffd1\n0x401\n0x7ffd2\n0x7ffd1\n0x402\n", true, "pages"},
      {"0x8 R\n0x24 W\n0x5 R\n0x8 R\n", true, "page op"},
      {"i 4000 4\nw 8ff4 10\nr 3000 4\n", true, "dinero"},
      {"3\n7 0 1 2 0 3\n", true, "1"},
      {"ABCABD", true, "chars"},
      {"4 5\n6 2\n3 7\n7 3\n", false, "page _"},
      {"4096 8192 4100", false, "addresses"},
  }));
  const Told told = told_of(text);
  CAPTURE(text, told.message);
  CHECK(told.refused == refused);
  CHECK(told.remedies.at(0).set.back().value == first);
  CHECK(told_of(text, ":layout=key ...").message.empty());
}

TEST_CASE("A refusal shows numbered columns and lists pagelab's own reading") {
  const Told told = told_of("# a note\n100 0 5\n200 1 2\n300 0 5\n400 0 7\n");
  CHECK_HAS(told.message, "  column  1    2  3\n  line 2  100  0  5\n  line 3  200  1  2\n");
  CHECK_HAS(told.message, "A layout has a word for each column");
  CHECK(told.remedies.back().set == Changes{{"workload.format", "pages"}});
}

TEST_CASE("Lines of very different lengths may be several exercises") {
  CHECK_HAS(told_of("2 1 2 2 7 2 3\n4 1 1 1 6 2 1 6 5 5 3 6\n").message, "exercise");
  CHECK(told_of("4 1 1 1 6 2 1 6 5 5 3 6\n2 1 2 2 7 2 3\n").message.empty());
}

TEST_CASE("A column that is ignored for holding one value is watched to the end") {
  const auto with_late = [](const std::string& early, const std::string& late) {
    std::string text;
    for (int i = 0; i < 3000; ++i)
      text += fmt::format(fmt::runtime(i < 2000 ? early : late), i % 7 * 4096, i);
    return text;
  };
  const std::string text = GENERATE_COPY(values<std::string>({
      with_late("{1},web,0,Read,{0},4096,9\n", "{1},web,1,Read,{0},4096,9\n"),
      with_late("{1},web,0,Read,{0},4096,9\n", "{1},lab,0,Read,{0},4096,9\n"),
      with_late("l {:#x} 1\n", "l {:#x} 2\n"),
      "address,tenant\n" + with_late("{},a\n", "{},b\n"),
      with_late("1 {} R\n", "2 {} R\n"),
  }));
  const Told told = told_of(text);
  CAPTURE(told.message);
  CHECK(told.refused);
  CHECK(std::ranges::max(shape_under(told.remedies.at(0).set, text)).first + 1 == 14);

  const std::string changing = with_late("a {}\n", "b {}\n");
  CHECK_HAS(read_as(changing, ":layout=same page"), "t:2001: column 1 has held only 'a'");
}

TEST_CASE("A heading that only mentions a topic makes no remedy sure") {
  const Told told = told_of("op_time,key,op,op_count\n1,7,SET,2\n2,9,GET,1\n3,7,GET,3\n");
  CHECK(told.remedies.at(0).set.back().value == "_ page op _");
  CHECK_FALSE(told.remedies.at(0).sure);
}

TEST_CASE("A log gets no hint and a recording draws no doubt") {
  const Told log = told_of(
      "5: cpu: T0 : 0x10200 @f+0 : addi t1 : IntAlu\n7: cpu: T0 : 0x10204 @f+4 : ld t0 : "
      "MemRead\n");
  CHECK(log.refused);
  CHECK(log.remedies.empty());
  CHECK(told_of("I  04001001,3\nI  04001004,5\n S 04001001,8\nI  04001002,1\n").message.empty());
}

TEST_CASE("A typed string that is hardly meant as it reads is refused") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"1,000 2,000", "write 1000"},
      {"12,345; 2,100", "write 12345"},
      {"1 000 2 000", "write 1000"},
      {"2050 1225H", "write 20501225H"},
      {"0x2050 1225", "write 0x20501225"},
      {"1-5 2", "1..5"},
      {"W1 R3 reset W6", "'reset' is no read or write"},
      {"Read 3, Write 1, 4", "'4' is not Read or Write"},
  }));
  CHECK_HAS(read_as(text), message);
  CHECK(read_as("100,200,300") == "100 200 300");
  CHECK(read_as("1,000", ":format=pages") == "1 0");
}

TEST_CASE("Operations may be words and a layout repeats along a line") {
  for (const char* typed : {"Read 3, Write 1", "R 3 W 1", "3 r; 1 w", "read(3), write(1)"})
    CHECK(read_as(typed) == "3 1w");
  CHECK(read_as("R A R B") == "R A R B");
  CHECK(read_as("R 1A00, W 2F40\nR 3000\n", ":layout=op address~hex") == "1 2w 3");
  CHECK(read_as("a,5; b,6", ":layout=pid page") == "0/5 1/6");
  CHECK_HAS(read_as("R 1, W", ":layout=op page"), "expected");
}

TEST_CASE("ChampSim's record is a fetch and then its loads and its stores") {
  std::string record(64, '\0');
  record[1] = 0x10, record[16 + 1] = 0x20, record[32 + 1] = 0x30, record[48 + 1] = 0x40;
  CHECK(read_as(record + record, "", "t.champsimtrace.xz") == "1 3 4 2w 1 3 4 2w");
  CHECK(told_of(record + record).remedies.at(0).set == Changes{{"workload.format", "champsim"}});
  CHECK_HAS(read_as(record + "x", ":format=champsim"), "record 2 is cut off");
  CHECK_HAS(read_as(std::string(64, '7'), "", "t.champsim.txt"), "no champsim record");
}

TEST_CASE("Binary ids that are all large are known by coming back") {
  std::string bytes;
  for (int i = 0; i < 50; ++i)
    bytes += std::string{'\x70', '\0', '\2', static_cast<char>(1 + i % 7)};
  CHECK(told_of(bytes).remedies.at(0).set == Changes{{"workload.format", "u32le"}});
}

TEST_CASE("A hint keeps a stated layout and is not given for one bad line") {
  const Told told = told_of("sep=,\n1,Alpha,R\n2,Beta,W\n", ":layout=_ key op");
  CHECK(told.remedies.at(0).set == Changes{{"workload.skip", "1"}});
  CHECK(told_of("1 A\n2 B\n3 A\n", ":layout=key page").remedies.empty());

  std::string text;
  for (int i = 0; i < 20; ++i)
    text += i == 9 ? "oops R\n" : fmt::format("{:x} R\n", 0xa000 * (i % 7));
  CHECK(told_of(text).refused);
  CHECK(told_of(text).remedies.empty());
}

TEST_CASE("A file that is no trace is called what it is") {
  CHECK_HAS(read_as("{\"time\": 0, \"id\": 7}\n"), "this is JSON");
  CHECK_HAS(read_as("\n<!DOCTYPE html>\n<html>"), "an HTML page");
  CHECK_HAS(read_as("version https://git-lfs.github.com/spec/v1\n"), "Git LFS");
  CHECK_HAS(read_as("# 0 7fffed80\n# 1 10010000\n"), "comment");

  const Told binary = told_of(std::string("\5\0\0\0\7\1\0\0\5\0\0\0", 12));
  CHECK_HAS(binary.message, "not text");
  CHECK(binary.remedies.at(0).set == Changes{{"workload.format", "u32le"}});
}

TEST_CASE("Formats are read as their own sources read them") {
  CHECK(read_as("r 1000 4\nm 2000 4\nc 0 0\nw 2ff8 10\n", "", "t.din") == "1 2 2w 3w");
  CHECK(read_as("0 1000\n4 0\n3 2000\n1 3000 a remark\n", "", "t.din") == "1 2 3w");
  CHECK(
      read_as(
          "Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime\n1,a,0,Write,0,8192,9\n") ==
      "0w 1w");
  CHECK(read_as("a 0 5\nb 0 5\na 0 5\na 1 5\n", ":layout=pid pid page") == "0/5 1/5 0/5 2/5");
  CHECK(read_as("set 1\nget 2\nadd 3\n", ":layout=op=set|add page") == "1w 2 3w");

  std::string records(2 * 27, '\0');
  records[4] = 7, records[12] = 1, records[16] = 1;
  records[27 + 4] = 8, records[27 + 12] = 1, records[27 + 16] = 3;
  CHECK(read_as(records, "", "t.oracleGeneralOpNS.bin") == "7 8w");
}

TEST_CASE("A string may be typeset and have ranges and ellipses") {
  const auto [text, pages] = GENERATE(table<std::string, std::string>({
      {"| A | B |\n|---|---|\n| C | A |", "A B C A"},
      {"$4\\space 1\\;2$ & 7 \\\\ \\hline", "4 1 2 7"},
      {"1(R)--2(W)-3(R)", "1 2w 3"},
      {"1..3 4..2w", "1 2 3 4w 3w 2w"},
      {"C..A q9..q10", "C B A q9 q10"},
      {"2, 4, ..., 10, 1, \\ldots, 3", "2 4 6 8 10 1 2 3"},
      {"q1, q2, …, q4, q1,…,q3", "q1 q2 q3 q4 q1 q2 q3"},
      {"R&D\na..b\n", "R&D a..b"},
  }));
  CHECK(read_as(text) == pages);
}

TEST_CASE("An ellipsis whose step is not plain is refused") {
  for (const char* text :
       {"1, 2, 4, ..., 16", "1, 3, ..., 8", "1 2 …", "... 3", "A, ..., q3", "2, 2, ..., 5"})
    CHECK_HAS(read_as(text), "'...' or '…'");
  CHECK_HAS(read_as("1..9999999999"), "limited");
}

}  // namespace pagelab
