#include "workloads/traces/text_trace.hpp"

#include <optional>

#include "support/numbers.hpp"
#include "workloads/roster.hpp"

namespace pagelab {

namespace {

class AddressTrace : public TextTrace {
 public:
  AddressTrace(TextReader text, const Context& context) : TextTrace(std::move(text), context) {
    use_addresses();
  }
};

/// 16916, or 0x4214
class BareTrace final : public AddressTrace {
  using AddressTrace::AddressTrace;

  void parse(std::string_view line) override {
    for (Fields fields(line); fields.count > 0; fields = Fields(line)) {
      add(parse_digits(fields.at[0]), false);
      line.remove_prefix(static_cast<std::size_t>(fields.at[0].end() - line.begin()));
    }
  }
};

/// 0041f7a0 R
class RwTrace final : public AddressTrace {
  using AddressTrace::AddressTrace;

  void parse(std::string_view line) override {
    const Fields fields(line);
    if (fields.count != 2) fail("expected a line like '0041f7a0 R', not {}", quote(line));
    const std::uint64_t address = parse_digits(fields.at[0], 16);
    add(address, parse_operation(fields.at[1]));
  }
};

/// s 0x1fffff78 1
class LsTrace final : public AddressTrace {
 public:
  LsTrace(TextReader text, const std::string& third, const Context& context)
      : AddressTrace(std::move(text), context) {
    legend.cycles = third == "cycles";
    if (third == "pid") roster_.emplace(legend, context.processes);
  }

 private:
  void parse(std::string_view line) override {
    const Fields fields(line);
    const bool needs_third = legend.cycles || roster_;
    if (fields.count != 3 && (fields.count != 2 || needs_third)) {
      fail("expected a line like 'l 0x1fffff58{}', not {}", needs_third ? " 1" : "", quote(line));
    }
    // Even an ignored field must be a number, or it could hide a second reference.
    const std::uint64_t third = fields.count == 3 ? parse_digits(fields.at[2]) : 0;
    if (legend.cycles) batch_.push_back({.page = Page{third}, .op = Op::compute});
    const bool write = parse_operation(fields.at[0]);
    Reference& access = add(parse_digits(fields.at[1], 16), write);
    if (roster_) access.pid = roster_->admit(std::to_string(third));
  }

  std::optional<Roster> roster_;
};

/// S BE80199C,4
class LackeyTrace final : public AddressTrace {
 public:
  LackeyTrace(TextReader text, bool modify_is_two, const Context& context)
      : AddressTrace(std::move(text), context), modify_is_two_(modify_is_two) {}

 private:
  void parse(std::string_view line) override {
    // Valgrind's own messages, the program's, and the starts of superblocks.
    if (line.starts_with('=') || line.starts_with("--") || line.starts_with("**") ||
        line.starts_with("SB "))
      return;
    const Fields fields(line);
    const char kind = fields.at[0].size() == 1 ? lower(fields.at[0].front()) : '?';
    if (fields.count < 2 || fields.count > 3 ||
        std::string_view("ilsm").find(kind) == std::string_view::npos) {
      fail("expected I, L, S or M, an address and perhaps a size, not {}", quote(line));
    }
    const std::uint64_t address = parse_digits(fields.at[1], 16);
    const std::uint64_t size =
        fields.count == 3 ? std::max<std::uint64_t>(parse_digits(fields.at[2]), 1) : 1;
    if (size > 65536 || address + (size - 1) < address)
      fail("an access of {} bytes there is impossible", size);
    if (kind == 'm' && modify_is_two_) touch(address, size, false);
    touch(address, size, kind == 's' || kind == 'm');
  }

  void touch(std::uint64_t address, std::uint64_t size, bool write) {
    const Page last = page_size_.page(VirtualAddress{address + (size - 1)});
    for (Reference access = add(address, write); access.page != last;) {
      access = {.page = Page{raw(access.page) + 1}, .spill = 1, .op = access.op};
      batch_.push_back(access);
    }
  }

  bool modify_is_two_;
};

}  // namespace

std::unique_ptr<Source> read_addresses(TextReader text, TraceFormat format, const Options& options,
                                       const Context& context) {
  switch (format) {
    case TraceFormat::rw: return std::make_unique<RwTrace>(std::move(text), context);
    case TraceFormat::ls:
      return std::make_unique<LsTrace>(std::move(text), options.text("third"), context);
    case TraceFormat::lackey:
      return std::make_unique<LackeyTrace>(std::move(text), options.text("modify") == "two",
                                           context);
    default: return std::make_unique<BareTrace>(std::move(text), context);
  }
}

}  // namespace pagelab
