#include "tests/shell.hpp"

namespace pagelab {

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

TEST_CASE("Lackey's other lines are passed over") {
  const Shell shell;
  shell.write("t", "**12** hello\nSB 0401ab70\nI  0401ab70,3\n S 1fff000d,8\n");
  CHECK(shell.results("pagelab trace info --trace t")[0]["references"] == 2);
}

}  // namespace pagelab
