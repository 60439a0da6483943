// Any steps of a lesson must give a page's data, or an error.
#include "lab/lesson/lesson.hpp"
#include "support/io/clean_text.hpp"
#include "tests/fuzz/refusing.hpp"
#include "views/page_data.hpp"

namespace pagelab {
namespace {

/// A step can ask for any job, so a long one is cancelled, as a reader would.
class ImpatientHost final : public Host {
 public:
  void progress(double) override {
    constexpr int patience = 200;
    if (++reports_ > patience) fail("cancelled");
  }

 private:
  int reports_ = 0;
};

void teach_all(const std::string& steps) {
  const Scenario scenario = Scenario::parse(
      "workload: {refs: 1 2w 3 1 4 2}\npolicies: [fifo, lru]\nframes: 2\nlesson:\n" +
          clean_text(steps),
      "fuzz");

  ImpatientHost host;
  for (std::size_t i = 0; i < lesson_titles(scenario).size(); ++i)
    page_data(teach(scenario, i, {{"frames", 3}}, true, host).found);
  conclusion_of(scenario, nullptr, host);
}

}  // namespace
}  // namespace pagelab

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  pagelab::allowing_refusal([&] { pagelab::teach_all({data, data + size}); });
  return 0;
}
