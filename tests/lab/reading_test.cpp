#include "tests/lab/asking.hpp"
#include "tests/shell.hpp"

namespace pagelab {
namespace {

/// The answer for the trace `text`, with `more` among its workload's keys and `rest` after them.
Json answer_on(const std::string& text, const std::string& more = "",
               const std::string& rest = "frames: 3", const Analysis& analysis = run_analysis()) {
  TestHost host;
  host.files["t"] = text;
  return host.json("policies: lru\nworkload: {trace: t, " + more + "}\n" + rest, analysis);
}

std::string warning_on(const std::string& text, const std::string& more = "",
                       const std::string& rest = "frames: 3") {
  return join(answer_on(text, more, rest)["warnings"], "\n");
}

}  // namespace

TEST_CASE("A doubtful reading comes with the flags for the other") {
  const Shell shell;
  const auto said_of = [&](const std::string& text, const std::string& flags = "") {
    shell.write("t", text);
    return shell.run("pagelab run --trace t --frames 3 " + flags).err;
  };
  CHECK_HAS(said_of("0 5\n1 2\n0 5\n0 7\n"), "--layout \"op page\"");
  CHECK_HAS(said_of("1,5,90\n2,2,17\n3,5,30\n4,7,31\n5,9,44\n"), "--layout \"_ page _\"");
  CHECK_HAS(said_of("5 R\n2 W\n"), "--layout \"page op\"");
  CHECK_HAS(said_of("3\n6\n1\n"), "--skip 1");
  CHECK_HAS(said_of("2 3\n123412512345\n"), "--skip 1 --layout chars");
  CHECK_HAS(said_of("19648\n6088\n", "--page-size 256"), "--trace-format addresses");
  CHECK_HAS(said_of("00002145\n00000007\n00002149\n"), "--layout address:hex");
  CHECK_HAS(said_of("01001101\n10011111\n", "--page-size 16"), "--layout address:bin");
}

TEST_CASE("A plain or a stated reading draws none") {
  for (const char* plain :
       {"7 0 1 2\n", "7\n0\n1\n3\n", "A B C\n", "1 2 3\n1 2 4\n5 1 2\n3 4 5\n1 2\n",
        "0041f7a0 R\n13f5e2c0 W\n", "1000\n2000\n"})
    CHECK(warning_on(std::string(plain)).empty());
  CHECK(warning_on("0 5\n1 2\n0 5\n0 7\n", "format: pages").empty());
}

TEST_CASE("A refusal shows the line and offers readings") {
  const Shell shell;
  shell.write("t", "time,op,lbn\n700,R,1\n701,W,50\n");
  const std::string error = shell.run("pagelab run --trace t --frames 1").err;
  CHECK_HAS(error, "in the line '700,R,1'");
  CHECK_HAS(error, "--skip 1 --layout \"_ op address*512\"");
}

TEST_CASE("Objects of other sizes draw a warning only if memory is in bytes") {
  std::string record(24, '\0');
  record[12] = 100;
  CHECK_HAS(warning_on(record, "format: oracle-general", "frames: 8KiB"), "whatever its size");
  CHECK(warning_on(record, "format: oracle-general").empty());
}

TEST_CASE("A mask comes before merging and merging before a limit") {
  const std::string text = "0x1001\n0xf1002:w\n0x2000\n0x1000\n0x3000\noops\n";
  const Json result =
      answer_on(text, "mask: 0xffff, repeats: merge, limit: 3", "frames: 1")["results"][0];
  CHECK(result["references"] == 3);
  CHECK(result["writebacks"] == 1);
  CHECK_HAS(error_of([&] { answer_on(text, "limit: 6"); }), "t:6:");
  CHECK_HAS(error_of([] { answer_on("1 2", "mask: 1"); }), "a mask is for addresses");
  CHECK(
      results_of(
          "{workload: {generator: loop, pages: 1, repeats: merge}, frames: 1}")[0]["references"] ==
      1);
}

TEST_CASE("Frames can be a share of the distinct pages") {
  const Json results =
      results_of("{workload: {generator: loop, pages: 100}, policies: lru, frames: [0.1%, 29%]}");
  CHECK(results[0]["frames"] == 1);
  CHECK(results[1]["frames"] == 29);
  CHECK_HAS(refusal_of("frames: 10%", ratio_analysis()), "here there is none");
}

TEST_CASE("Policies go by the textbooks' names") {
  Words names;
  for (const Json& result :
       results_of("workload: {refs: 1}\nframes: 1\npolicies: Optimal, lru enhanced second chance, "
                  "Second Chance:load_bit=0; ws clock, modified clock, sc ws"))
    names.push_back(result["policy"]);
  CHECK(names == Words{"opt", "lru", "enhanced-clock", "clock:load_bit=0", "ws-clock",
                       "enhanced-clock", "clock", "working-set"});

  const Json both = TestHost().json("{workload: {refs: 1}, frames: 1, policies: random mark}");
  CHECK(both["results"].size() == 2);
  CHECK_HAS(text_of(both["warnings"]), "write random-mark");
}

TEST_CASE("A census shows the first lines beside their pages") {
  const Json lines =
      answer_on("# c\n L 00000ffe,4\n", "", "", census_analysis())["results"][0]["first_lines"];
  CHECK(lines ==
        Json::parse(R"([{"line": 2, "text": "L 00000ffe,4", "pages": "0 1", "address": 4094}])"));
}

}  // namespace pagelab
