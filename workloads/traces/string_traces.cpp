// The formats that are typed strings: pages, addresses, and the layout `chars`.
#include "support/unicode.hpp"
#include "workloads/strings.hpp"
#include "workloads/traces/layout_trace.hpp"

namespace pagelab {
namespace {

/// As pagelab writes them.
bool has_one_name_to_a_line(const Words& rows) {
  return rows.size() > 1 && std::ranges::all_of(rows, [](const std::string& row) {
           const bool is_typeset = row.starts_with('|') || row.starts_with("...") || row == "…";
           return !is_digit(row.front()) && !is_typeset && row.find_first_of(" \t,") == row.npos;
         });
}

/// A line with one reference takes the fast path.
class StringTrace final : public LayoutTrace {
 public:
  StringTrace(TextReader text, const Reading& reading, const char* layout)
      : LayoutTrace(std::move(text), reading, Layout::parse(layout), {"", " \t"}, ""),
        reader_(legend.pages, join(sample_rows(text_.peek()), "\n"),
                legend.addresses ? StringReader::Holds::numbers : StringReader::Holds::pages) {
    text_.allow_long_lines();
    if (has_one_name_to_a_line(sample_rows(text_.peek()))) reader_.keep_marks();
    learn_r_and_w();
  }

 private:
  std::optional<std::string_view> next_line() override {
    const std::optional<std::string_view> line = text_.next_line();
    if (!line) reader_.finish();
    return line;
  }

  Batch parse_many() override {
    if (!reader_.takes_lone_words()) return {};
    regular_.mark = legend.pages.named() ? ':' : 'w';
    const Batch many = LayoutTrace::parse_many();
    if (!many.empty()) reader_.forget();
    return many;
  }

  LineParts parts_of(std::string_view line) override {
    const std::string_view word = trim(line);
    const std::string_view page = without_operation(word);
    LineParts parts = LayoutTrace::parts_of(page);
    if (parts.empty() || parts.front().text != page) return {};
    if (page != word) parts.push_back({word.substr(word.size() - 1), {Field::Kind::op}});
    return parts;
  }

  void parse(std::string_view line) override {
    if (line == "*") return;
    const std::size_t before = batch_.size();
    const auto split_addresses = [&] {
      for (Reference& each : std::span(batch_).subspan(legend.addresses ? before : batch_.size()))
        each = access_to(VirtualAddress{raw(each.page)}, page_size_, each.writes());
    };
    try {
      reader_.read(line, batch_);
    } catch (const InputError&) {
      split_addresses();  // A limit may still want those before the error.
      throw;
    }
    split_addresses();
    if (reader_.ended()) notice_end_mark();
  }

  StringReader reader_;
};

class CharsTrace final : public TextTrace {
 public:
  using TextTrace::TextTrace;

 private:
  Batch parse_many() override { return {}; }

  void parse(std::string_view line) override {
    const std::string text = tidied(composed(line));
    for (const std::string_view word : words_of(text)) {
      for (std::size_t start = 0, end = 0; start < word.size(); start = end) {
        for (++end; end < word.size() && (word[end] & 0xC0) == 0x80;)
          ++end;  // The rest of a UTF-8 character.
        if (!made_of(word.substr(start, 1), "-.:"))
          batch_.push_back(access_to(legend.pages.parse(word.substr(start, end - start))));
      }
    }
  }
};

}  // namespace

std::unique_ptr<Source> read_pages(TextReader text, const Reading& reading) {
  return std::make_unique<StringTrace>(std::move(text), reading, "name");
}

std::unique_ptr<Source> read_addresses(TextReader text, const Reading& reading) {
  return std::make_unique<StringTrace>(std::move(text), reading, "address");
}

std::unique_ptr<Source> read_chars(TextReader text, const Reading& reading) {
  // Digits among letters are names too.
  const std::string start = tidied(join(sample_rows(text.peek()), " "));
  auto trace = std::make_unique<CharsTrace>(std::move(text), reading);
  if (std::ranges::any_of(start, is_digit) && !made_of(start, "0123456789 \t,;-.:\"'[](){}"))
    trace->legend.pages.use_keys();
  return trace;
}

}  // namespace pagelab
