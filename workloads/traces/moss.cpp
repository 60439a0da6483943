#include "support/numbers.hpp"
#include "support/splitter.hpp"
#include "workloads/traces/text_trace.hpp"

namespace pagelab {

namespace {

class MossTrace final : public TextTrace {
 public:
  MossTrace(TextReader text, const Reading& reading) : TextTrace(std::move(text), reading) {
    use_addresses();
    regular_.meaning.unit = page_size_;
  }

 private:
  /// Its operation and its address. None if it is only a comment.
  LineParts fields_in(std::string_view line) {
    const auto& words = splitter_.split(line.substr(0, line.find("//")));
    if (words.empty()) return {};
    if (words.size() < 2 || words.size() > 3 || !contains({"read", "write"}, lower(words[0].text)))
      fail("expected READ or WRITE, perhaps bin, oct or hex, and an address");
    if (lower(words[1].text) == "random")
      fail("a random address has no one answer; write a number");

    const int base =
        words.size() == 2
            ? 10
            : std::array{2, 8, 16}[choose("base", lower(words[1].text), {"bin", "oct", "hex"})];
    return {{words[0].text, {Field::Kind::op}}, {words.back().text, {Field::Kind::address, base}}};
  }

  LineParts parts_of(std::string_view line) override try {
    return fields_in(line);
  } catch (const InputError&) {
    return {};
  }

  void parse(std::string_view line) override {
    const LineParts fields = fields_in(line);
    if (fields.empty()) return;

    const Operation operation = *operation_named(fields[0].text);
    regular_.operations.learn(fields[0].text, raw(operation));
    const VirtualAddress address{parse_digits(lower(fields[1].text), fields[1].field.base)};
    batch_.push_back(access_to(address, page_size_, operation == Operation::write));
  }

  Splitter splitter_{{"", " \t"}};
};

}  // namespace

std::unique_ptr<Source> read_moss(TextReader text, const Reading& reading) {
  return std::make_unique<MossTrace>(std::move(text), reading);
}

}  // namespace pagelab
