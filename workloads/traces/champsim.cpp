// ChampSim's traces: a record of 64 bytes for each instruction.
#include "support/vector_text.hpp"
#include "workloads/traces/formats.hpp"

namespace pagelab {
namespace {

struct Instruction {
  std::uint64_t ip;
  std::uint8_t is_branch;
  std::uint8_t branch_taken;
  std::array<std::uint8_t, 6> registers;
  std::array<std::uint64_t, 2> stores;  // A slot of 0 is empty.
  std::array<std::uint64_t, 4> loads;

  bool is_possible() const { return is_branch <= 1 && branch_taken <= 1; }
};
static_assert(sizeof(Instruction) == 64);

class ChampSimTrace final : public Source {
 public:
  ChampSimTrace(InputFile file, PageSize page_size)
      : file_(std::move(file)), page_size_(page_size) {
    legend.addresses = true;
    legend.pages.use_numbers();
  }

  Batch next() override {
    batch_.clear();
    while (batch_.empty()) {
      const std::size_t size = file_.read(bytes_);
      if (size == 0) break;
      for (std::string_view rest(bytes_.data(), size); !rest.empty();
           rest.remove_prefix(sizeof(Instruction)))
        add_record(rest.substr(0, sizeof(Instruction)));
    }
    return batch_;
  }

  double progress() const override { return file_.progress(); }

 private:
  void add_record(std::string_view record) {
    constexpr std::size_t records_shown = 5;
    ++records_;
    if (record.size() < sizeof(Instruction))
      fail_at(file_.place(), "record {} is cut off; champsim records have {} bytes", records_,
              sizeof(Instruction));
    const auto instruction = load<Instruction>(record.data());
    if (!instruction.is_possible())
      fail_at(file_.place(), "record {} is no champsim record: a flag of its branch is not 0 or 1",
              records_);

    const std::size_t before = batch_.size();
    add_access(instruction.ip, false);
    for (const std::uint64_t address : instruction.loads) add_access(address, false);
    for (const std::uint64_t address : instruction.stores) add_access(address, true);

    if (records_ > records_shown) return;
    const Batch made = Batch(batch_).subspan(before);
    legend.first_lines.push_back(
        {records_, record_text(record.substr(0, 16)) + " ...", {made.begin(), made.end()}});
  }

  void add_access(std::uint64_t address, bool writes) {
    if (address != 0) batch_.push_back(access_to(VirtualAddress{address}, page_size_, writes));
  }

  InputFile file_;
  PageSize page_size_;
  std::vector<char> bytes_ = std::vector<char>(batch_size / 2 * sizeof(Instruction));
  std::vector<Reference> batch_;
  std::uint64_t records_ = 0;
};

}  // namespace

bool could_be_champsim(std::string_view bytes, const RecordShape& shape) {
  // Other files seldom have an empty slot at the end of most records, and a number at the start.
  std::size_t typical = 0;
  for (std::size_t at = 0; at < bytes.size(); at += shape.bytes) {
    const auto instruction = load<Instruction>(&bytes[at]);
    typical += instruction.ip != 0 && instruction.loads.back() == 0 ? 1 : 0;
  }
  return 2 * typical > bytes.size() / shape.bytes;
}

std::unique_ptr<Source> read_champsim(InputFile file, const Reading& reading) {
  return std::make_unique<ChampSimTrace>(std::move(file), reading.context.page_size);
}

}  // namespace pagelab
