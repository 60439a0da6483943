#include "workloads/traces/text_trace.hpp"

#include "support/numbers.hpp"
#include "support/splitter.hpp"
#include "workloads/roster.hpp"

namespace pagelab {

namespace {

class NyuTrace final : public TextTrace {
 public:
  NyuTrace(TextReader text, const Reading& reading)
      : TextTrace(std::move(text), reading),
        roster_(legend, text_.blame([&] { return read_processes(); })) {
    if (!reading.context.processes.empty())
      fail("an nyu trace declares its own processes; remove the key 'processes'");
    legend.pages.use_numbers();
    regular_.meaning.unit = PageSize{0};
    learn_r_and_w();
  }

 private:
  Words header_line(std::size_t count, std::string_view meaning) {
    const auto line = text_.next_line();
    if (!line) fail("the file ends where {} should be", meaning);
    Words fields = split(*line, " \t,;");
    if (fields.size() != count) fail("expected {}, not {}", meaning, quote(*line));
    return fields;
  }

  std::vector<ProcessSpec> read_processes() {
    const std::uint64_t count = parse_digits(header_line(1, "the number of processes")[0]);
    if (count == 0 || count > max_processes)
      fail("the number of processes must be 1 to {}", max_processes);
    std::vector<ProcessSpec> processes;
    while (processes.size() < count) {
      ProcessSpec process{std::to_string(processes.size())};
      std::uint64_t areas = parse_digits(header_line(1, "a number of areas")[0]);
      if (areas == 0) fail("a process needs at least one area");
      for (; areas > 0; --areas) {
        const Words cell = header_line(4, "'first last write_protected file_mapped'");
        process.add({Page{parse_digits(cell[0])}, Page{parse_digits(cell[1])}, !parse_flag(cell[2]),
                     parse_flag(cell[3])});
      }
      processes.push_back(process);
    }
    return processes;
  }

  Batch parse_many() override { return roster_.can_run() ? TextTrace::parse_many() : Batch(); }

  LineParts parts_of(std::string_view line) override {
    const auto& cells = splitter_.split(line);
    if (cells.size() != 2) return {};
    return {{cells[0].text, {Field::Kind::op}}, {cells[1].text, {Field::Kind::page}}};
  }

  void parse(std::string_view line) override {
    const auto& cells = splitter_.split(line);
    const char verb =
        cells.size() == 2 && cells[0].text.size() == 1 ? lower(cells[0].text[0]) : '?';
    if (verb == 'r' || verb == 'w') {
      batch_.emplace_back(access_to(Page{parse_digits(cells[1].text)}, verb == 'w')).pid =
          roster_.running();
    } else if (verb == 'c') {
      regular_.running = batch_.emplace_back(roster_.switch_to(cells[1].text)).pid;
    } else if (verb == 'e') {
      batch_.push_back(roster_.exit(cells[1].text));
    } else {
      fail("expected c, r, w or e and a number");
    }
  }

  Roster roster_;
  Splitter splitter_{{"", " \t,;"}};
};

}  // namespace

std::unique_ptr<Source> read_nyu(TextReader text, const Reading& reading) {
  return std::make_unique<NyuTrace>(std::move(text), reading);
}

}  // namespace pagelab
