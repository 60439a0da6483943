// Dinero's two text formats: "1 378c", and extended, "w 378c 4".
#include "workloads/traces/layout_trace.hpp"

namespace pagelab {
namespace {

class DineroTrace final : public LayoutTrace {
 public:
  DineroTrace(TextReader text, const Reading& reading, const Layout& layout)
      : LayoutTrace(std::move(text), reading, layout, Delimiters::loosely(),
                    "a line like '1 378c' or 'w 378c 4'"),
        host_(&reading.host) {}

 private:
  void parse(std::string_view line) override {
    const bool is_escape =
        contains({"4", "5", "c", "v"}, lower(line.substr(0, line.find_first_of(" \t"))));
    if (!is_escape) return LayoutTrace::parse(line);
    host_->notice(text_.file().place(),
                  "records that flush or invalidate a cache are no accesses, and are left out");
  }

  Host* host_;
};

}  // namespace

std::unique_ptr<Source> read_dinero(TextReader text, const Reading& reading) {
  const Words rows = sample_rows(text.peek());
  const bool is_extended = !rows.empty() && !is_digit(rows.front().front());

  Layout layout = Layout::parse(is_extended ? "op address:hex size:hex?" : reading.format->layout);
  layout.open_ended = true;
  // Dinero counts an access of unknown type, 3 or m, as a read.
  layout.fields.front().reads = {"0", "2", "3", "r", "i", "m", "l", "read", "load"};
  layout.fields.front().writes = {"1", "w", "s", "write", "store"};
  return std::make_unique<DineroTrace>(std::move(text), reading, layout);
}

}  // namespace pagelab
