#include "tests/shell.hpp"

namespace pagelab {
namespace {

/// Writes the example, which is FIFO, with `first` at the start of its victim function.
void write_plugin(const Shell& shell, const std::string& file, const std::string& first = "") {
  std::string source = shell.out("pagelab show plugin-example");
  shell.write(file, source.insert(source.find("(void)wanted;"), first));
}

std::string complaint(const Shell& shell, const std::string& flags) {
  const Shell::Ended ended = shell.run(
      "pagelab grade --plugin p.c --generate zipf:length=300 --frames 4 --format json " + flags);
  INFO(ended.err);
  REQUIRE(ended.status == 1);
  return nlohmann::json::parse(ended.out)["results"][0]["message"];
}

}  // namespace

TEST_CASE("A plug-in works like a built-in policy") {
  const Shell shell;
  write_plugin(shell, "p.c", "puts(\"debugging\");");
  shell.out(
      "sed -i '1i #include <stdio.h>' p.c; cp p.c p.cpp; pagelab show plugin-header -o "
      "pagelab_policy.h; cc -shared -fPIC -I. p.c -o p.so");
  for (const std::string command :
       {"run --plugin p.c --generate zipf:length=99 --opt-frames 2",
        "curve --plugin p.cpp --generate zipf:length=99",
        "phases --plugin p.so --generate zipf:length=99", "adversary --plugin p.so --length 99"}) {
    const auto results = shell.results("pagelab " + command + " --policy fifo --frames 4");
    CHECK(results[1]["policy"] == "my-policy");
    CHECK(results[1]["faults"] == results[0]["faults"]);
  }
  CHECK(std::stoi(shell.out("pagelab show plugin-example | wc -l")) < 50);
}

TEST_CASE("A right plug-in passes") {
  const Shell shell;
  write_plugin(shell, "p.c");
  shell.out(
      "pagelab grade --plugin p.c --against fifo --generate zipf --frames 1,8 --gradescope "
      "results.json");
  const auto results = nlohmann::json::parse(shell.read("results.json"));
  CHECK(results["score"] == 2);
  CHECK(results["tests"][1]["status"] == "passed");
}

TEST_CASE("A wrong plug-in gets the first difference and a shortest input") {
  const Shell shell;
  write_plugin(shell, "p.c");
  const std::string message = complaint(shell, "--against lru");
  CHECK_HAS(message, "It would be right with the policy fifo");
  CHECK_HAS(message, "--frames 2 --refs");
  CHECK_HAS(message, "At step 4 ");
}

TEST_CASE("Grading tells of a check without evictions and of a missing submission") {
  const Shell shell;
  write_plugin(shell, "p.c");
  const std::string grade = "pagelab grade --against lru --refs '1 2' --frames 2 --plugin ";
  CHECK_HAS(shell.run(grade + "p.c").err, "any policy passes");
  CHECK(shell.run(grade + "missing.c --gradescope results.json").status == 1);
  CHECK_HAS(shell.read("results.json"), "no such file");
}

TEST_CASE("An illegal victim is reported with its step") {
  const Shell shell;
  write_plugin(shell, "p.c", "return 7;");
  shell.refuses("pagelab run --plugin p.c --refs '1 2 1 3' --frames 2",
                "at step 4, victim() returned frame 7");
  CHECK_HAS(complaint(shell, "--against fifo"), "returned frame 7");
}

TEST_CASE("A crash or an endless loop or a leak is a failed check with a reason") {
  const Shell shell;
  write_plugin(shell, "p.c", "abort();");
  CHECK_HAS(complaint(shell, "--against fifo"), "crashed");
  shell.refuses("pagelab run --plugin p.c --refs '1 2' --frames 1", "the plug-in crashed");
  write_plugin(shell, "p.c", "for (volatile int i = 0;; i = 1) {}");
  CHECK_HAS(complaint(shell, "--against fifo --set grade.time_limit=0.5"), "endless loop");
  write_plugin(shell, "p.c", "exit(0);");
  CHECK_HAS(complaint(shell, "--against fifo"), "ended the program");
  write_plugin(shell, "p.c", "oops");
  CHECK_HAS(complaint(shell, "--against fifo"), "oops");
  if (!can_cap_memory) return;
  write_plugin(shell, "p.c", "for (;;) *(volatile char*)malloc(1 << 20) = 1;");
  CHECK_HAS(complaint(shell, "--against fifo --set grade.memory_limit=16MiB"), "16 MiB");
}

}  // namespace pagelab
