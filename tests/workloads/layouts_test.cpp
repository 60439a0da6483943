#include "tests/inputs.hpp"
#include "tests/workloads/reading.hpp"

namespace pagelab {

TEST_CASE("A layout says what each field is") {
  CHECK(read_as("0 5\n1 2\n-1\n", ":layout=op page") == "5 2w");
  CHECK(read_as("R:5f30\nW:1000\n", ":layout=op address~hex") == "5 1w");
  CHECK(read_as("1000000000000\n", ":layout=address~bin") == "1");
  CHECK(read_as("17 0x11 11H 0b11\n", ":layout=_ _ page _") == "17");
  CHECK(read_as("t,op,lbn\n7,2A,5,x\n8, 28 ,6\n", ":skip=1:layout=_ op=2a page ...") == "5w 6");
  CHECK(read_as("0 15 1024 w\n", ":layout=_ address*512 size op") == "1w 2w");
  CHECK(read_as("54 3\n9 0\n7 1\n", ":layout=page count") == "54 55 56 7");
  CHECK(read_as("a,user:9\nb,\"x, #y\"\na,User:9\nb,42\n", ":layout=pid key") ==
        "0/user:9 1/x, #y 0/User:9 1/42");
  CHECK(read_as("I  1000,2\n", ":layout=op address~hex size") == "1");
  CHECK(read_as("3\n1231 2\n", ":skip=1:layout=chars") == "1 2 3 1 2");
  CHECK(read_as("A-B1\n", ":layout=chars") == "A B 1");
}

TEST_CASE("A line that does not fit its layout is an error") {
  CHECK_HAS(read_as("0 1\n7\n", ":layout=op page"),
            "t:2: expected a line like 'op page', in the line '7'");
  CHECK_HAS(read_as("0 1\n0 1 2\n", ":layout=op page"), "t:2: expected");
  CHECK_HAS(read_as("0 1\n5 1\n", ":layout=op page"),
            "t:2: '5' is not an operation; expected R or W, in the line '5 1'");
  CHECK_HAS(read_as("1 99999999999\n", ":layout=page count"), "impossible");
  CHECK_HAS(read_as("0xffffffffffffffff\n", ":layout=address*512"), "does not fit");
  CHECK_HAS(read_as("1\n", ":layout=op"), "exactly one of");
  CHECK_HAS(read_as("1\n", ":layout=pgae"), "did you mean 'page'?");
}

TEST_CASE("A file's name settles its format only if its lines agree") {
  CHECK(read_as("54 2 0 0\n", "", "OLTP.lis.gz") == "54 55");
  CHECK(read_as("1 378c\n2 1000\n", "", "t.din") == "3w 1");
  CHECK(read_as("3,8,512,w,0.1\n", "", "t.spc") == "0/1w");
  CHECK(read_as("54\n2\n", "", "t.lis") == "54 2");
}

TEST_CASE("CSV follows RFC 4180 and refuses a rounded number") {
  CHECK(read_as("page,note\n5,\"a\n16,\"\"b\"\"\"\n6,x\n") == "5 6");
  CHECK(read_as("pid,page\n\"job #1\",5\njob #2,5\n") == "0/5 1/5");
  CHECK(read_as("page\n7E+00\n1.2E+01\n1E+02\n") == "7 12 100");
  CHECK_HAS(read_as("page\n1.23457E+11\n"), "may have been rounded");
  CHECK_HAS(read_as("page,note\n5,\"a\n6,b\n"), "t:2: the quote");
}

TEST_CASE("Binary records are read in their byte order") {
  using namespace std::string_literals;
  CHECK(read_as("\0\0\1\2\0\0\0\3"s, ":format=u32be") == "258 3");
  CHECK(read_as("\2\1\0\0\0\0\0\0"s, ":format=u64le") == "258");
  CHECK(read_as("\0\x20\0\0\3\0\0\0\0\0\0\0!!"s, ":format=byu") == "2w");
  const auto record = [](char id, char size) {
    return "time" + std::string(1, id) + std::string(7, 0) + size + std::string(11, 0);
  };
  CHECK(read_as(record(5, 0) + record(6, 1), ":format=oracle-general") == "6");
  CHECK_HAS(read_as("\0\0\0\5\0\0\0\1"s), "byu, u32le, u32be");
  CHECK_HAS(read_as("BZh91AY&SY"), "bunzip2");
  CHECK_HAS(read_as(std::string(257, 'x') + "ustar  \0"s), "tar -xf");
}

TEST_CASE("Strings are read as they are pasted") {
  for (const char* typed : {"1, 6, 3.", "1-6-3", "1 - 6 – 3", "1->6->3", "1 → 6 → 3", "1、6、3。",
                            "１，６，３", "1 6 3 -1"})
    CHECK(read_as(typed) == "1 6 3");
  for (const char* typed : {"R1 W6", "(1,R) (6, W)", "(R,1),(W,6)", "1(r) 6(w)", "1r 6:w"})
    CHECK(read_as(typed) == "1 6w");
  CHECK(read_as("R1 W2 P3 a-1") == "R1 W2 P3 a-1");
  CHECK(read_as("(A, B, R)") == "A B R");
  CHECK_HAS(read_as("1 2 ..."), "'...'");
}

TEST_CASE("The fast path gives the events and the errors of the careful reader") {
  Random random(Seed{1});
  const auto any = [&](const Words& words) { return words[random.below(words.size())]; };
  const auto filled = [&](std::string_view pattern) {
    std::string line;
    for (const char c : pattern) {
      const std::uint64_t number = random.bits() >> random.below(64);
      line += c == 'D'   ? std::to_string(number)
              : c == 'H' ? fmt::format("{:x}", number >> 10)
              : c == 'B' ? fmt::format("{:b}", number >> 30)
              : c == 'N' ? std::to_string(number % 9000)
              : c == 'P' ? std::to_string(number % 12)
              : c == 'O' ? any({"R", "w", "M", "0", "1", "Read", "WRITE"})
                         : std::string(1, c);
    }
    return line + "\n";
  };
  const std::vector<std::pair<std::string, Words>> readings{
      {":format=pages", {"D"}},
      {":format=pages", {"N", "Nw", "D:W", "Pr", "Nw\r"}},
      {":format=pages", {"pN", "aP:w", "AP", "longerH:r", "a-P", "xP\r"}},
      {":format=addresses", {"0xH", "D", "0xH:w"}},
      {":layout=key op", {"N,O", "a/H.jpg,O", "\"P, P\",O", "\"a\"\"P\",O", "Key P ,O\r"}},
      {":layout=key", {"H", "a P", "P:P", ";", " N \r"}},
      {":format=csv", {"page,op", "\"N\",\"O\"", "N,\"O\"", "\" P\",O"}},
      {":format=csv", {"page,pid", "\"pN\",P", "AP,\"jP\""}},
      {":format=moss", {"READ N", "write hex H", "READ oct 17", "WRITE bin B // P", "READ hex 17"}},
      {":format=nyu", {"2\n1\n0 99 0 0\n1\n0 99 0 0", "r P", "w N", "r N", "W,P", "c 0", "c 1"}},
      {":format=rw", {"H O", "0xH\tO "}},
      {":format=ls:third=cycles", {"O 0xH N"}},
      {":format=ls:third=pid", {"O 0xH P"}},
      {":format=lackey:modify=two", {"O  H,N", " O H,N", "O H", "SB H"}},
      {":format=msr", {"D,hm,P,O,N,N,N"}},
      {":format=spc", {"P,N,N,O,0.N", "P, N ,N,O"}},
      {":format=arc", {"N P 0 N"}},
      {":layout=op=1 address~bin", {"P:B"}}};
  std::size_t failures = 0;
  for (int round = 0; round < 380; ++round) {
    const auto& [reading, patterns] = readings[round % readings.size()];
    const bool has_header = reading == ":format=csv" || reading == ":format=nyu";
    std::string text = has_header ? patterns.front() + "\n" : "";
    const Words lines(patterns.begin() + (has_header ? 1 : 0), patterns.end());
    while (text.size() < 6000) text += filled(any(lines));
    for (int changes = round % 3; changes > 0; --changes)
      text[text.size() / 3 + random.below(text.size() / 2)] =
          any({" ", "\n", "#", "\"", "g", "9", "x", ",", "-", "h", ":"})[0];
    const std::string careful = events_in(text, reading_options(reading), FastPath::off);
    CAPTURE(round, reading);
    REQUIRE((events_in(text, reading_options(reading), FastPath::on) == careful));
    failures += careful.find("t:") != std::string::npos ? 1 : 0;
  }
  CHECK(failures > 60);
  CHECK(failures < 240);
}

}  // namespace pagelab
