// tests/released/ holds files that release 1.0.0 wrote, and its answers on them. Never remake them.
#include "tests/shell.hpp"

namespace pagelab {

TEST_CASE("What release 1.0 stored gives the fields and values that it gave") {
  std::ifstream cases(SOURCE_FOLDER "/tests/released/answers.jsonl");
  int count = 0;
  for (std::string line; std::getline(cases, line); ++count) {
    const auto stored = nlohmann::json::parse(line);
    const std::string command = stored["command"];
    const auto now = nlohmann::json::parse(
        Shell().out("cd $SOURCE/tests/released; pagelab " + command + " --format json"));
    for (const auto& change : nlohmann::json::diff(stored["answer"], now)) {
      INFO(command << ": " << change);
      CHECK(change["op"] == "add");
      CHECK(!change["path"].get<std::string>().ends_with("/-"));  // No list grows.
    }
  }
  CHECK(count == 6);
}

}  // namespace pagelab
