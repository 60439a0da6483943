#include "workloads/script.hpp"

#include "support/io/text_reader.hpp"
#include "support/numbers.hpp"
#include "workloads/ambiguities.hpp"
#include "workloads/readings/advice.hpp"
#include "workloads/roster.hpp"
#include "workloads/strings.hpp"

namespace pagelab {

namespace {

Reference parse_access(const Words& words, bool write, PageSize page_size, Legend& legend) {
  if (words.size() < 2 || words.size() > (write ? 3 : 2))
    fail("expected 'read ADDRESS' or 'write ADDRESS [BYTE]'");
  legend.addresses = true;
  Reference access = access_to(VirtualAddress{parse_digits(words[1])}, page_size, write);
  if (words.size() == 3) {
    const bool negative = words[2].starts_with('-');
    const std::uint64_t size = parse_digits(words[2].substr(negative ? 1 : 0));
    if (size > (negative ? 128 : 255)) fail("{} does not fit in a byte", quote(words[2]));
    access.op = Op::store;
    access.value = static_cast<std::int8_t>(negative ? -size : size);
    legend.values = true;
  }
  return access;
}

/// Such as "mmap 4..9 file private".
Area parse_area(const std::string& verb, const Words& words) {
  if (words.size() < 2) fail("expected '{} PAGES', with a range such as 4..9", verb);
  const Range range = parse_range(words[1]);
  Area area{Page{range.first}, Page{range.last}};

  const Words known =
      verb == "mmap" ? Words{"file", "private", "read-only"} : Words{"read-only", "writable"};
  if (verb == "munmap" && words.size() != 2) fail("expected 'munmap PAGES'");
  if (verb == "protect" && words.size() != 3)
    fail("expected 'protect PAGES read-only' or 'protect PAGES writable'");

  for (const std::string& written : std::span(words).subspan(2)) {
    const std::string word = lower(written);
    if (!contains(known, word)) fail_unknown("word", written, known);
    area.file |= word == "file";
    area.is_private |= word == "private";
    area.writable &= word != "read-only";
  }
  return area;
}

void parse_event(const ScriptLine& line, PageSize page_size, Roster& roster, Legend& legend,
                 std::vector<Reference>& out) {
  const std::string& text = line.text;
  const Words words = split(text, " \t");
  const std::string verb = words.empty() ? "" : lower(words.front());

  if (contains({"switch", "fork", "exit", "suspend"}, verb)) {
    const bool needs_name = verb == "switch" || verb == "fork";
    if (words.size() > 2 || (needs_name && words.size() == 1)) fail("expected '{} NAME'", verb);
    const std::string name = words.size() == 2 ? words[1] : "";
    out.push_back(verb == "exit"      ? roster.exit(name)
                  : verb == "fork"    ? roster.fork(name)
                  : verb == "suspend" ? roster.suspend(name)
                                      : roster.switch_to(name));
    legend.switches |= verb != "suspend";
    return;
  }

  if (contains({"mmap", "munmap", "protect"}, verb)) {
    const Op op = verb == "mmap" ? Op::mmap : verb == "munmap" ? Op::munmap : Op::protect;
    out.push_back({.page = Page{legend.area_calls.size()}, .pid = roster.running(), .op = op});
    legend.area_calls.push_back({parse_area(verb, words), line.place});
    return;
  }

  const std::size_t start = out.size();
  legend.pages.use_numbers();
  if (verb == "read" || verb == "write") {
    out.push_back(parse_access(words, verb == "write", page_size, legend));
  } else if (!verb.empty() && !is_digit(verb.front()) && verb != "tick") {
    fail_unknown("event", verb,
                 {"switch", "fork", "exit", "suspend", "mmap", "munmap", "protect", "tick", "read",
                  "write"});
  } else {
    StringReader reader(legend.pages, text);
    reader.take_ticks().read(text, out);
    reader.finish();
    if (reader.ended()) fail("-1 is not a page");
  }
  for (Reference& access : std::span(out).subspan(start)) access.pid = roster.running();
}

/// The rows of all the `lines`, without comments. The items of a list make one row.
Words rows_of(const std::vector<ScriptLine>& lines) {
  Words texts;
  for (const ScriptLine& line : lines) {
    Words rows = split(line.text, "\n");
    for (std::string& row : rows) row = row.substr(0, row.find('#'));
    texts.push_back(join(rows, "\n"));
  }
  return split(join(texts, " "), "\n");
}

std::vector<Reference> read_lines(const std::vector<ScriptLine>& lines, PageNames& pages,
                                  StringReader::Holds holds, Host& host) {
  std::vector<Reference> references;
  StringReader reader(pages, join(rows_of(lines), "\n"), holds);
  reader.take_ticks();
  for (const ScriptLine& line : lines) {
    for (const std::string& row : split(line.text, "\n"))
      at(line.place, [&] { reader.read(without_comment(row), references); });
  }
  at(lines.back().place, [&] { reader.finish(); });
  if (reader.ended()) host.notice(lines.back().place, "the last -1 is taken as an end mark");
  return references;
}

/// The readings of a trace know no ticks, so they are shown the references alone.
Words without_ticks(Words rows) {
  for (std::string& row : rows) {
    const std::string original = row;
    for (const std::string_view word : words_of(original)) {
      if (is_tick(word)) row.replace(word.data() - original.data(), word.size(), word.size(), ' ');
    }
  }
  return rows;
}

TraceSample sample_of(const Words& rows, const std::string& key, const Context& context) {
  return {join(rows, "\n"), {Options(trace_options()), key}, context};
}

/// The same, but an error comes with other ways to read the lines.
std::vector<Reference> read_or_suggest(const std::vector<ScriptLine>& lines, PageNames& pages,
                                       StringReader::Holds holds, const TraceSample& sample,
                                       Host& host) try {
  return read_lines(lines, pages, holds, host);
} catch (const InputError& error) {
  Diagnostic refusal = error.diagnostic();
  advise(refusal, "", trace_format(holds == StringReader::Holds::pages ? "pages" : "addresses"),
         sample);
  throw InputError(refusal);
}

void check_references(const TraceSample& sample, const Place& place, Host& host) {
  const std::string& key = sample.settings.key;
  if (host.has_file(sample.text))
    throw InputError(
        {.place = place,
         .message = quote(sample.text) + " is read as a page's name, but it is also a file",
         .remedies = {{{{key + ".refs", ""}, {key + ".trace", sample.text}}},
                      {{{key + ".format", "pages"}}}}});
  check_reading(trace_format("pages"), sample, place, host);
}

/// A page size beside large numbers suggests that they are addresses.
void doubt_large_pages(const std::vector<Reference>& references, const TraceSample& sample,
                       const Place& place, Host& host) {
  const auto large = std::ranges::find_if(references, [&](const Reference& each) {
    return each.is_access() && raw(each.page) >= sample.context.page_size.bytes();
  });
  if (large == references.end()) return;

  const std::string& key = sample.settings.key;
  host.warn(
      {.place = place,
       .message = fmt::format(
           "numbers such as {} are read as pages, so the page size does not divide them",
           raw(large->page)),
       .remedies = {{{{key + ".refs", ""}, {key + ".addresses", std::string(trim(sample.text))}}}},
       .if_right = {{key + ".format", "pages"}}});
}

}  // namespace

Workload inline_references(std::vector<ScriptLine> lines, bool stated, const std::string& key,
                           Host& host) {
  return [lines = std::move(lines), stated, key, &host](const Context& context) {
    const Words rows = without_ticks(rows_of(lines));
    // Neither a page size nor the number of frames is a reason to refuse typed references.
    const TraceSample sample = sample_of(rows, key, {context.page_size});

    Legend legend;
    std::vector<Reference> references =
        read_or_suggest(lines, legend.pages, StringReader::Holds::pages, sample, host);
    if (!stated) check_references(sample, lines.front().place, host);
    if (!stated && context.expects_addresses && !legend.pages.named())
      doubt_large_pages(references, sample, lines.front().place, host);
    return source_of(std::move(references), legend);
  };
}

Workload inline_addresses(std::vector<ScriptLine> lines, const std::string& key, Host& host) {
  return [lines = std::move(lines), key, &host](Context context) {
    const Words rows = without_ticks(rows_of(lines));
    context.expects_addresses = true;
    Legend legend;
    legend.addresses = true;
    legend.pages.use_numbers();

    std::vector<Reference> references = read_or_suggest(
        lines, legend.pages, StringReader::Holds::numbers, sample_of(rows, key, context), host);
    if (const auto ambiguity = ambiguity_in(join(rows, "\n")))
      fail_at(lines.front().place, "{}", *ambiguity);
    for (Reference& each : references) {
      if (each.is_access())
        each = access_to(VirtualAddress{raw(each.page)}, context.page_size, each.writes());
    }
    return source_of(std::move(references), legend);
  };
}

Workload scripted_events(std::vector<ScriptLine> lines) {
  return [lines = std::move(lines)](const Context& context) {
    Legend legend;
    Roster roster(legend,
                  context.processes.empty() ? std::vector<ProcessSpec>{{"0"}} : context.processes);
    legend.switches = false;
    std::vector<Reference> events;
    for (const ScriptLine& line : lines) {
      at(line.place, [&] { parse_event(line, context.page_size, roster, legend, events); });
    }
    return source_of(std::move(events), legend);
  };
}

}  // namespace pagelab
