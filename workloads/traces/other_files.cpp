#include "workloads/traces/other_files.hpp"

#include <algorithm>

#include "support/io/clean_text.hpp"
#include "workloads/readings/sample.hpp"
#include "workloads/traces/formats.hpp"

namespace pagelab {
namespace {

struct FileKind {
  std::string_view start;  // In lower case.
  const char* kind;
  const char* advice;
};

constexpr const char* download_it = "download the raw file, not the page that shows it";
constexpr const char* export_it = "export the column that holds the pages as CSV";

const std::vector<FileKind> file_kinds{
    {"version https://git-lfs", "a Git LFS pointer", "fetch the file itself with git lfs pull"},
    {"/annex/objects/", "a git-annex pointer", "fetch the file itself with git annex get"},
    {"<!doctype html", "an HTML page", download_it},
    {"<html", "an HTML page", download_it},
    {"<head", "an HTML page", download_it},
    {"<?xml", "an XML document", export_it},
    {"%pdf-", "a PDF document", "copy its references into a text file"},
    {"{\\rtf", "an RTF document", "save it as plain text"},
    {"\xD0\xCF\x11\xE0", "an old Word or Excel file", "save it as plain text or CSV"},
    {"par1\x15", "a Parquet file", export_it},
    {"sqlite format 3", "an SQLite database", export_it},
    {"\177elf", "a program", "record its references with pagelab trace record"}};

/// Text has no zeros and hardly any control characters, in whichever encoding it is.
bool is_text(std::string_view bytes) {
  TextCleaner cleaner;
  const std::string_view text = cleaner.clean(bytes, false);
  const auto is_control = [](unsigned char c) { return c < ' ' && c != '\t' && c != '\n'; };
  return text.find('\0') == std::string::npos &&
         std::ranges::count_if(text, is_control) * 10 <= std::ssize(text);
}

std::optional<Remedy> binary_remedy(const TraceFormat& format, std::string_view bytes,
                                    const std::string& key) {
  TraceSettings settings{Options(trace_options()), key};
  settings.options.set("format", format.name);
  const std::string whole(bytes.substr(0, bytes.size() - bytes.size() % format.record.bytes));
  std::optional<Trial> trial =
      format.could_hold(whole, format.record) ? try_reading(whole, settings, {}) : std::nullopt;
  if (!trial || trial->reading.pages < 2) return std::nullopt;

  trial->reading.set = {{key + ".format", format.name}};
  return remedy_of(trial->reading);
}

}  // namespace

void refuse_other_files(std::string_view first_bytes) {
  if (first_bytes.starts_with("\xEF\xBB\xBF")) first_bytes.remove_prefix(3);
  const std::size_t first = std::min(first_bytes.find_first_not_of(" \t\r\n"), first_bytes.size());
  const std::string start = lower(first_bytes.substr(first));

  for (const auto& [signature, kind, advice] : file_kinds) {
    if (start.starts_with(signature)) fail("this is {}, not a trace; {}", kind, advice);
  }
}

void refuse_json(std::string_view text) {
  constexpr std::size_t first_key_within = 200;
  std::string start(text.substr(0, first_key_within));
  std::erase_if(start, [](char c) { return c == ' ' || c == '\t' || c == '\n'; });

  if ((start.starts_with("{\"") || start.starts_with("[{\"")) &&
      start.find("\":") != std::string::npos)
    fail(
        "this is JSON, not a trace; take out the field that holds the pages, as with jq -r .FIELD");
}

void refuse_binary(std::string_view first_bytes, const std::string& key) {
  constexpr std::size_t most_offered = 4;
  if (is_text(first_bytes)) return;

  Diagnostic refusal{.message = "", .wanted = {key + ".format"}};
  Words names;
  for (const TraceFormat& format : trace_formats()) {
    if (!format.binary()) continue;
    names.push_back(format.name);
    const std::optional<Remedy> remedy = binary_remedy(format, first_bytes, key);
    if (remedy && refusal.remedies.size() < most_offered) refusal.remedies.push_back(*remedy);
  }
  refusal.message = "this is not text; the binary formats are " + join(names, ", ");
  throw InputError(refusal);
}

}  // namespace pagelab
