#include "tests/inputs.hpp"
#include "tests/workloads/reading.hpp"

namespace pagelab {
namespace {

std::string replaced(const std::string& text, char old, const std::string& with) {
  std::string result;
  for (const char c : text) result += c == old ? with : std::string(1, c);
  return result;
}

std::string utf16(const std::string& text) {
  std::string result = "\xFF\xFE";
  for (const char c : text) result.append({c, '\0'});
  return result;
}

const std::vector<std::pair<std::string, std::string>> samples{
    {"7 0 1w\n*\n2\n", "7 0 1w 2"},
    {"[7, 0, 18446744073709551615]\n", "7 0 18446744073709551615"},
    {"A B:w\nA\n", "A B:w A"},
    {"0x4214\n0x1000\n", "4 1"},
    {"00410000 R\n0001000c W\n", "1040 16w"},
    {"l 0x1fffff58\ns 0x2000 1\n", "131071 2w"},
    {"==1== lackey\nI  00001000,2\n S 00002fff,4\n M 00005000,1\n", "1 2w 3w 5w"},
    {"my title\npage;op\n3.0;r\n4;w\n", "3 4w"},
    {"pid,address,op\n7,0x1000,read\n9,8192,write\n", "0/1 1/2w"},
    {"0x401a10: W 0x7000\n0x401a14: R 0x1008\n#eof\n", "7w 1"},
    {"1282,lab,0,Write,4000,200,95\n", "0w 1w"},
    {"// two\nREAD 4096\nWRITE hex 8010 // here\n", "1 8w"},
    {"1\n1\n0 63 0 0\nc 0\nr 18\nw 4\ne 0\n", "0/* 0/18 0/4w 0/*"}};

}  // namespace

TEST_CASE("Every text format is detected and read however it was saved") {
  for (const auto& [text, pages] : samples) {
    for (const std::string& saved :
         {text, replaced(text, '\n', "\r\n"), replaced(text, '\n', "\r"),
          replaced(text, '\n', " \n\n"), replaced(text, ' ', "\t"), replaced(text, ' ', "\u00A0"),
          "\xEF\xBB\xBF" + text, utf16(replaced(text, '\n', "\r\n")), "# caf\xE9\n" + text,
          text.substr(0, text.size() - 1)}) {
      CAPTURE(saved);
      CHECK(read_as(saved) == pages);
    }
  }
}

TEST_CASE("Options change how a trace is read") {
  CHECK(read_as("8192\n", ":format=addresses") == "2");
  CHECK(read_as(" M 1000,1\n", ":modify=two") == "1 1w");
  CHECK(read_as("l 0x1000 5\ns 0x1000 6\n", ":third=pid") == "0/1 1/1w");
  CHECK(read_as("l 0x1000 5\n", ":third=cycles") == "* 1");
}

TEST_CASE("A # in a later cell does not make a row a comment") {
  CHECK(read_as("note,id,page\na,1,7\n,#2,8\n# note\n,,\n") == "7 8");
}

TEST_CASE("A bad line is an error that names it") {
  CHECK_HAS(read_as("1\n2\n3x\n"), "t:3: '3x'");
  CHECK_HAS(read_as("1\n18446744073709551616\n"), "t:2: '18446744073709551616' does not fit");
  CHECK_HAS(read_as("1 2\nA\n"), "t:2: 'A' is not a page number");
  CHECK_HAS(read_as("1\n-2\n"), "t:2:");
  CHECK_HAS(read_as("1\n-1\n2\n"), "t:3: '2' follows -1");
  CHECK_HAS(read_as("1\n#N/A\n"), "t:2: #N/A is a spreadsheet's error");
  CHECK_HAS(read_as("page,op\n#REF!,r\n"), "t:2: #REF! is a spreadsheet's error");
  CHECK_HAS(read_as("page\n1.000\n"), "t:2: '1.000'");
  CHECK_HAS(read_as("00410000 R\n00410000 X\n"), "t:2: 'X' is not an operation");
  CHECK_HAS(read_as("00410000 R\n\n00410000\n"), "t:3: expected a line like");
  CHECK_HAS(read_as("page,op\n1,r,5\n"), "t:2: the row has more cells");
  CHECK_HAS(read_as("1\n2\n0 9 0 0\n9 12 0 0\nc 0\n"), "t:4: pages 9..12 overlap");
  CHECK_HAS(read_as("1\n1\n0 9 0 0\nc 0\nc 1\n"), "t:5: unknown process");
  CHECK_HAS(read_as("1\n1\n0 9 0 0\nc 0\ne 0\nc 0\n"), "t:6: process '0' has exited");
  CHECK_HAS(read_as(std::string(2 << 20, 'x'), ":format=pages"), "over the limit of 1 MiB");
  CHECK_HAS(read_as(std::string(25, '\0'), ":format=oracle-general"), "record 2 is cut off");
}

TEST_CASE("The fast path reads numbers of every length and keeps count of lines") {
  Random random(Seed{1});
  References references;
  while (references.size() < 30'000)
    references.push_back(access_to(Page{random.bits() >> random.below(64)}, random.chance(0.01)));
  const std::string line = spelled(references);
  CHECK((read_as(replaced(line, ' ', "\n")) == line));
  CHECK((read_as(line) == line));
  CHECK_HAS(read_as(replaced(line, ' ', "\n") + "\n1.5\n"), "t:30001:");
}

TEST_CASE("A name is the same in both of Unicode's forms") {
  CHECK(read_as("pid,page\nzo\u00EB,1\nzoe\u0308,1\nbo,1\n") == "0/1 0/1 1/1");
  CHECK(read_as("\u00E9 e\u0301 e") == "\u00E9 \u00E9 e");
  CHECK(read_as("\u00E9\ne\u0301\n", ":layout=key") == "\u00E9 \u00E9");
  CHECK(read_as("e\u0301e", ":layout=chars") == "\u00E9 e");
}

}  // namespace pagelab
