// The name of a file in a class's download, and then a gradebook. A mark must go in, or be refused.
#include "grading/class/gradebook.hpp"
#include "support/cleanup.hpp"
#include "support/io/output_file.hpp"
#include "tests/fuzz/refusing.hpp"

namespace pagelab {
namespace {

class HostWithFiles final : public Host {
 public:
  bool has_file(const std::string&) override { return true; }
};

void fill_in(const std::string& text) {
  const std::size_t cut = std::min(text.find('\n'), text.size());
  const std::string name = text.substr(0, cut);
  const std::optional<Upload> upload = upload_called(name);

  static const TemporaryFolder folder;
  const std::string file = folder.path() + "/grades.csv";
  write_file(file, text.substr(std::min(cut + 1, text.size())));

  HostWithFiles host;
  const StudentMark mark{upload ? upload->student : Student{name}, 3, 4};
  Gradebook(file, "Lab", host).with({mark}, {.scales = true}, host);
}

}  // namespace
}  // namespace pagelab

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  pagelab::allowing_refusal([&] { pagelab::fill_in({data, data + size}); });
  return 0;
}
