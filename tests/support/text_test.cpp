#include "support/io/clean_text.hpp"
#include "support/numbers.hpp"
#include "support/words.hpp"
#include "tests/catch.hpp"

namespace pagelab {

using namespace std::string_literals;

TEST_CASE("Numbers as people type them") {
  CHECK(parse_count("1_000") == 1000);
  CHECK(parse_count("2.5e6") == 2'500'000);
  CHECK(parse_count("20M") == 20'000'000);
  CHECK(parse_count("0X1f") == 31);
  CHECK(parse_count("010") == 10);
  CHECK(parse_count("18446744073709551615") == UINT64_MAX);
  CHECK(parse_size("4KiB") == 4096);
  CHECK(parse_size("1.5 mb") == 3 << 19);
  CHECK(parse_real("30%") == 0.3);
  CHECK(parse_range("3..7").last == 7);
}

TEST_CASE("What is not exactly a number is an error") {
  for (const char* text :
       {"", "-1", "1.5", "1,000", "1.000", "3x", "nan", "1e30", "18446744073709551616", "0x"}) {
    CAPTURE(text);
    CHECK_THROWS(parse_count(text));
  }
  CHECK_HAS(error_of([] { parse_real("0,9"); }), "without commas");
  CHECK_HAS(error_of([] { parse_range("7..3"); }), "backwards");
}

TEST_CASE("An unknown name comes with the nearest known one") {
  CHECK_HAS(error_of([] { choose("key", "farmes", {"seed", "frames"}); }), "did you mean 'frames'");
}

TEST_CASE("Text is the same in every encoding however it is cut into blocks") {
  const std::string clean = "é 1\n€\n";
  for (const std::string& saved :
       {clean, "\xEF\xBB\xBFé\u00A01\r\n€\r\n\x1A"s, "\xE9\xA0\x31\r\x80\r"s,
        "\xFF\xFE\xE9\0 \0001\0\r\0\n\0\xAC\x20\n\0"s, "\xFE\xFF\0\xE9\0 \0001\0\n\x20\xAC\0\n"s,
        "\xFF\xFE\0\0\xE9\0\0\0 \0\0\0001\0\0\0\n\0\0\0\xAC\x20\0\0\n\0\0\0"s}) {
    for (std::size_t cut = 4; cut < saved.size(); ++cut) {
      TextCleaner cleaner;
      std::string text(cleaner.clean(saved.substr(0, cut), false));
      text += cleaner.clean(saved.substr(cut), true);
      CAPTURE(saved, cut);
      CHECK(text == clean);
    }
  }
  CHECK_HAS(error_of([] { read_text(InputFile("t", "\xFF\xFE\x31\0\x32"s), 100); }), "cut off");
  CHECK_HAS(
      error_of([] { read_text(InputFile("t", "\xFF\xFE\0\0\x31\x32\x38\xB2\x31\0\0\0"s), 100); }),
      "damaged");
}

// A detector that goes by the frequency of letters gets each of these wrong.
TEST_CASE("A name with one accent keeps it in UTF-8 and in Excel's encoding") {
  const auto [name, from_excel] = GENERATE(table<std::string, std::string>(
      {{"zoë", "zo\xEB"}, {"Muñoz", "Mu\xF1oz"}, {"4 µs", "4 \xB5s"}, {"1…5", "1\x85\x35"}}));
  const std::string before(200'000, '\n');
  for (const std::string& saved : {name, from_excel})
    CHECK(read_text(InputFile("t", before + saved + "\n"), 1 << 20).text == before + name + "\n");
}

TEST_CASE("Bytes that spell no character stay distinct") {
  CHECK(clean_text("a\x81 a\x8D \xC3") == "a\\x81 a\\x8d \\xc3");
}

}  // namespace pagelab
