// A `console` block in the docs is run, and must print what it shows. A line "..." stands for any
// lines. A block whose first line is a comment with a file name, such as "# lab.yaml", is that
// file.
#include <filesystem>
#include <span>

#include "cli/commands.hpp"
#include "tests/shell.hpp"

namespace pagelab {
namespace {

bool shows(std::span<const std::string> shown, std::span<const std::string> printed) {
  if (shown.empty()) return printed.empty();
  if (shown[0] == "...")
    return shows(shown.subspan(1), printed) ||
           (!printed.empty() && shows(shown, printed.subspan(1)));
  return !printed.empty() && shown[0] == printed[0] && shows(shown.subspan(1), printed.subspan(1));
}

/// Each command must succeed, unless an `echo $?` after it shows another status.
void run_session(const Shell& shell, const Words& lines) {
  for (std::size_t i = 0; i < lines.size();) {
    REQUIRE(lines[i].starts_with("$ "));
    std::string command = lines[i++].substr(2);
    while (command.ends_with('\\')) command += "\n" + lines.at(i++);
    Words shown;
    while (i < lines.size() && !lines[i].starts_with("$ ")) shown.push_back(lines[i++]);
    int status = 0;
    if (i < lines.size() && lines[i] == "$ echo $?") {
      status = std::stoi(lines.at(i + 1));
      i += 2;
    }

    const Shell::Ended ended = shell.run("HOME=$PWD; exec 2>&1\n" + command);
    INFO(command << "\n" << ended.out);
    CHECK(ended.status == status);
    CHECK((shown.empty() || shows(shown, split(ended.out, "\n"))));
  }
}

void run_page(const std::string& path) {
  INFO(path);
  const Shell shell;
  std::ifstream page(path);
  for (std::string fence; std::getline(page, fence);) {
    if (!fence.starts_with("```")) continue;
    std::string block;
    for (std::string line; std::getline(page, line) && line != "```";) block += line + "\n";
    const Words first = split(block.substr(0, block.find('\n')), " ");
    if (fence == "```console") run_session(shell, split(block, "\n"));
    if (first.size() == 2 && first[0] == "#") shell.write(first[1], block);
  }
}

}  // namespace

TEST_CASE("The README shows real output") { run_page(SOURCE_FOLDER "/README.md"); }

TEST_CASE("The manual shows real output", "[long]") {
  for (const auto& entry : std::filesystem::directory_iterator(SOURCE_FOLDER "/docs")) {
    if (entry.path().extension() == ".md") run_page(entry.path());
  }
}

TEST_CASE("The reference page is what the program lists") {
  Shell().out("pagelab list all --format markdown | diff - $SOURCE/docs/reference.md");
}

TEST_CASE("The examples in --help work") {
  const Shell shell;
  shell.out("pagelab show plugin-example -o mine.c; pagelab run loop --shard 1/1 -o shard-1.json");
  shell.out("mkdir ada bo; grep -v user: $SOURCE/examples/gradescope/lab.yaml > lab.yaml");
  shell.out("python3 -m zipfile -c download.zip ada bo; echo ID,memsim > grades.csv");
  for (const Command& command : commands()) {
    for (const std::string& example : command.examples) {
      const std::string line = "pagelab " + command.name + " " + example;
      CHECK_HAS(shell.out("pagelab " + command.name + " --help"), line);
      const Shell::Ended ended = shell.run(line);
      INFO(line << "\n" << ended.err);
      CHECK(ended.status == (command.name == "grade" ? 1 : 0));
    }
  }
}

}  // namespace pagelab
