#include "workloads/traces/trace.hpp"

#include <algorithm>

#include "workloads/readings/advice.hpp"
#include "workloads/traces/formats.hpp"
#include "workloads/traces/layout_trace.hpp"
#include "workloads/traces/other_files.hpp"

namespace pagelab {
namespace {

/// The format that a written trace names in its first line, or null.
const TraceFormat* marked_format(std::string_view text) {
  if (!text.starts_with(format_mark)) return nullptr;
  const TraceFormat& format =
      trace_format(trim(text.substr(0, text.find('\n')).substr(format_mark.size())));
  if (format.binary() || &format == &trace_formats().front())
    fail("the first line names no text format");
  return &format;
}

/// Its first line may be a header, or a record that is no access.
bool bears_out(const TraceFormat& format, const Words& rows) {
  const Layout layout = Layout::parse(format.layout);
  const auto fits = [&](const std::string& row) { return delimiters_for(layout, row).has_value(); };
  return std::ranges::any_of(std::span(rows).first(std::min<std::size_t>(rows.size(), 2)), fits);
}

/// Published traces come with and without their columns' names.
void pass_over_header(TextReader& text, const TraceFormat& format, Host& host) {
  const std::string_view start = text.peek();
  const std::string_view line = start.substr(0, start.find('\n'));
  const Words headings = split(lower(line), ",;\t ");
  const auto names_topic = [](const std::string& heading) {
    return heading_of(heading).topic != Topic::none;
  };
  if (format.layout.empty() || headings.size() < 2 || !std::ranges::all_of(headings, names_topic))
    return;

  const Layout layout = Layout::parse(format.layout);
  if (!layout.fits(headings.size())) return;
  for (std::size_t i = 0; i < std::min(headings.size(), layout.fields.size()); ++i) {
    const Field& field = layout.fields[i];
    const Topic topic = heading_of(headings[i]).topic;
    if (field.kind == Field::Kind::op && topic != Topic::op) return;
    if (field.kind == Field::Kind::size && topic != Topic::size) return;
    if (field.kind == Field::Kind::number ||
        (field.is_page() && topic != (field.multiple == 1 ? Topic::address : Topic::sector)))
      return;
  }
  text.next_raw_line();
  host.notice(text.place(), "this line names the columns, and is passed over");
}

void refuse_only_comments(std::string_view text) {
  constexpr std::size_t surely_whole = 16 << 10;
  if (text.size() < surely_whole && trim(text).starts_with('#') && sample_rows(text).empty())
    fail("there are no references: every line starts with #, which makes it a comment");
}

void check_options(const Options& options, const TraceFormat& format) {
  if (options.given("third") && format.name != "ls") fail("'third' is only for the ls format");
  if (options.given("modify") && format.name != "lackey" && !options.given("layout"))
    fail("'modify' is only for the lackey format, or a layout");
  if (options.count("skip") > 0 && format.binary())
    fail("'skip' counts lines, and {} has none", format.name);
}

std::unique_ptr<Source> read_text_trace(TextReader text, Reading reading,
                                        const TraceSettings& settings) {
  const std::string name = text.file().name();
  const Options& options = reading.options;
  if (reading.format == nullptr) reading.format = marked_format(text.peek());
  for (std::uint64_t line = 0; line < options.count("skip") && text.next_raw_line();) ++line;
  refuse_only_comments(text.peek());
  if (!options.given("layout")) refuse_json(text.peek());

  // A file's name counts only if its first lines bear it out.
  const bool is_stated = reading.format != nullptr;
  const TraceFormat* by_name = format_of_name(name);
  const bool is_named =
      !is_stated && by_name != nullptr && bears_out(*by_name, sample_rows(text.peek()));
  if (!is_stated) reading.format = is_named ? by_name : &detect_format(text.peek());
  const TraceFormat& format = *reading.format;
  check_options(options, format);
  if (!is_stated)
    reading.host.notice({}, fmt::format("reading {} as format '{}'", name, format.name));

  std::vector<TraceReading> readings;
  if (settings.hints == Hints::on) {
    const auto sample = [start = std::string(text.peek()), settings, context = reading.context] {
      return TraceSample(start, settings, context);
    };
    reading.advise = [sample, format](Diagnostic& error, std::string_view line) {
      advise(error, line, format, sample());
    };
    // To say what the third field is, is to state the format.
    if (!is_stated && !is_named && !options.given("third")) {
      const TraceSample start = sample();
      readings = check_reading(format, start, text.file().place(), reading.host);
      reading.watched = columns_to_watch(start);
    }
  }

  if (!options.given("layout")) pass_over_header(text, format, reading.host);
  std::unique_ptr<Source> source = format.read(std::move(text), reading);
  source->legend.format = format.name;
  source->legend.readings = std::move(readings);
  return source;
}

}  // namespace

std::vector<Option> trace_options() {
  return {Option::choice("format", names_of(trace_formats()), "the trace's format"),
          Option::text("layout",
                       "the fields of a line, as in 'op page' or '_ address*512 size op'; it wins "
                       "over a format"),
          Option::count("skip", 0, 0, Option::huge, "lines to pass over at the start"),
          Option::choice("third", {"ignore", "cycles", "pid"},
                         "what the third field of an ls trace is"),
          Option::choice("modify", {"one", "two"},
                         "whether a lackey M is a write, or a read and a write")};
}

std::unique_ptr<Source> read_trace(InputFile file, const TraceSettings& settings,
                                   const Context& context, Host& host) {
  const Options& options = settings.options;
  const std::string name = file.name();
  const std::string& layout = options.text("layout");
  const TraceFormat own{.name = "layout",
                        .looks_like = "",
                        .layout = layout,
                        .read = lower(trim(layout)) == "chars" ? read_chars : read_layout};
  Reading reading{options.given("layout") ? &own : &trace_format(options.text("format")), options,
                  context, host, settings.fast_path};
  if (reading.format == &trace_formats().front()) reading.format = nullptr;

  return at(file.place(), [&] {
    const std::string_view first_bytes = file.peek(4096);
    refuse_archive(first_bytes);
    refuse_other_files(first_bytes);
    const TraceFormat* by_name = format_of_name(name);
    if (reading.format == nullptr && by_name != nullptr && by_name->binary() &&
        !first_bytes.starts_with(format_mark)) {
      reading.format = by_name;
      host.notice({}, fmt::format("reading {} as format '{}'", name, by_name->name));
    }
    if (reading.format != nullptr && reading.format->binary()) {
      check_options(options, *reading.format);
      std::unique_ptr<Source> source = reading.format->read_binary(std::move(file), reading);
      source->legend.format = reading.format->name;
      return source;
    }
    if (options.count("skip") == 0) refuse_binary(first_bytes, settings.key);
    return read_text_trace(TextReader(std::move(file)), reading, settings);
  });
}

}  // namespace pagelab
