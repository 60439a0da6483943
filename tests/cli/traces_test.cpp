#include <fmt/core.h>

#include "support/words.hpp"
#include "tests/shell.hpp"

namespace pagelab {

TEST_CASE("Every written format and compression reads back the same") {
  const Shell shell;
  const std::string generate = "pagelab trace write --generate zipf:length=3000:scatter=true";
  const std::string expected = shell.out(generate);
  for (const char* target : {"t.gz", "t.zst", "t.xz", "t.csv", "t.oracleGeneral.zst",
                             "t --to addresses", "t --to rw", "t --to ls", "t --to lackey"}) {
    CAPTURE(target);
    CHECK((shell.out(fmt::format("{} -o {}; pagelab trace write --to pages --trace {}", generate,
                                 target, split(target, " ")[0])) == expected));
  }
  shell.refuses("pagelab trace write --refs '1 2w' -o t.oracleGeneral", "cannot hold writes");
}

TEST_CASE("Compressed traces come from other tools or pipes and must be whole") {
  const Shell shell;
  const std::string count = " | pagelab trace info --trace -";
  for (const std::string tool : {"gzip", "zstd", "xz"}) {
    CHECK(shell.results(fmt::format("(seq 5000 | {0}; seq 7 | {0})", tool) +
                        count)[0]["references"] == 5007);
    shell.refuses("seq 5000 | " + tool + " | head -c -3" + count, "cut off");
  }
}

TEST_CASE("trace record follows a real program and passes arguments as they are") {
  const Shell shell;
  shell.write("a b;c", "2\n1\n");
  CHECK(shell.out("pagelab trace record -o sort.zst -- sort 'a b;c'") == "1\n2\n");
  const auto census = shell.results("pagelab trace info --trace sort.zst")[0];
  CHECK(census["references"] > 10'000);
  CHECK(census["writes"] > 1000);
  CHECK(shell.run("pagelab trace info --trace sort.zst").err.find("warning") == std::string::npos);
  shell.refuses("PATH=${PATH%%:*} pagelab trace record -o t -- /bin/true",
                "apt-get install valgrind", 3);
}

TEST_CASE("What trace write writes reads back the same") {
  const Shell shell;
  const auto pages = [&](const std::string& source) {
    const auto results = shell.results("pagelab run --policy lru --frames 2 --steps " + source);
    std::string all;
    for (const auto& step : results[0]["steps"]) all += step["page"].dump() + step["write"].dump();
    return all;
  };
  shell.write("names.csv", "page,op\nhome page,w\n\"a,b\",r\n(x),r\n");
  for (const std::string source :
       {"--trace names.csv", "--refs 'page B C'", "--refs 'address:w x'", "--refs '==a b'"}) {
    shell.out("pagelab trace write -o t.txt " + source);
    CHECK(pages("--trace t.txt") == pages(source));
  }
  shell.refuses("pagelab trace write --trace names.csv --to pages", "choose csv");
}

TEST_CASE("A recording that stops early is refused") {
  const Shell shell;
  shell.refuses("pagelab trace record -o t.gz -- env true", "exec");
  shell.write("valgrind",
              "#!/bin/bash\nfor a; do [[ $a == --log-fd=* ]] && exec >&${a#*=}; done\necho 'I  "
              "0401ab70,3'; echo \"valgrind: the 'impossible' happened:\"");
  shell.refuses("chmod +x valgrind; PATH=.:$PATH pagelab trace record -o t.gz -- true",
                "'impossible' happened", 3);
  CHECK(shell.out("ls") == "valgrind\n");
}

TEST_CASE("Warnings come last and survive shards and reports") {
  const Shell shell;
  shell.write("t", "4096 8192 4100\n");
  const std::string run = "pagelab run --trace t --frames 2,4 ";
  CHECK_HAS(shell.out(run + "--html r.html 2>&1 | tail -n 6"),
            "pagelab: warning: t: numbers such as");
  CHECK_HAS(shell.read("r.html"), "look like addresses");
  CHECK(shell.out(run + "--shard 1/1 -o s.json 2>/dev/null; pagelab merge s.json --format json") ==
        shell.out(run + "--format json"));
}

TEST_CASE("Packed traces may be padded or long and a limit reads no further") {
  const Shell shell;
  const auto count = [&](const std::string& command) {
    return shell.results(command)[0]["references"];
  };
  CHECK(count("(seq 9 | gzip; head -c 70000 /dev/zero) | pagelab trace info --trace -") == 9);
  CHECK(
      count(
          R"((printf '\x5f\x2a\x4d\x18\1\0\0\0x'; seq 9 | zstd) | pagelab trace info --trace -)") ==
      9);
  CHECK(count("{ yes 1 || true; } | pagelab trace info --trace - --limit 5") == 5);
  CHECK(count("seq 400000 | gzip >t; pagelab run --trace t --frames 1 --policy lru --jobs 2") ==
        400'000);
  shell.refuses("head -c -9 t >cut; pagelab run --trace cut --frames 1 --policy lru --jobs 2",
                "cut off");
}

TEST_CASE("Lackey's other lines are passed over") {
  const Shell shell;
  shell.write("t", "**12** hello\nSB 0401ab70\nI  0401ab70,3\n S 1fff000d,8\n");
  CHECK(shell.results("pagelab trace info --trace t")[0]["references"] == 2);
}

TEST_CASE("A part of a workload may have both names and processor time") {
  const Shell shell;
  shell.write("t.txt", "a 90000000\nb 5\n");
  shell.write("s.yaml", "workload: {sequence: [{trace: t.txt, layout: key cycles}]}");
  CHECK(shell.results("pagelab run s.yaml --policy lru --frames 1")[0]["faults"] == 2);
}

TEST_CASE("A quote inside a header's cell is only a letter") {
  const Shell shell;
  shell.write("t.csv", "page,disk 5\",op\n1,x,w\n2,x,r\n");
  CHECK(shell.results("pagelab run --trace t.csv --policy lru --frames 1")[0]["writebacks"] == 1);
}

}  // namespace pagelab
