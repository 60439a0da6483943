// Every trace format, and how each is recognized.
#pragma once

#include "support/io/text_reader.hpp"
#include "workloads/traces/trace.hpp"

namespace pagelab {

struct TraceFormat;

/// Adds to the `error` in a `line` what may mend it.
using Advice = std::function<void(Diagnostic& error, std::string_view line)>;

/// All that a reader is told besides the file.
struct Reading {
  const TraceFormat* format;
  const Options& options;
  const Context& context;
  Host& host;
  FastPath fast_path;
  Advice advise = [](Diagnostic&, std::string_view) {};
  /// Columns, from 0, that a detected format may ignore only as long as they hold one value.
  std::vector<std::size_t> watched = {};
};

using TextFormatReader = std::unique_ptr<Source>(TextReader, const Reading&);
TextFormatReader read_layout, read_pages, read_addresses, read_chars, read_csv, read_nyu, read_moss,
    read_dinero;
using BinaryFormatReader = std::unique_ptr<Source>(InputFile, const Reading&);
BinaryFormatReader read_records, read_champsim;

/// Where the fields of a binary record are.
struct RecordShape {
  std::size_t bytes = 0;
  std::size_t id_at = 0;
  std::size_t id_bytes = 0;
  bool big_endian = false;
  std::size_t size_at = 0;  // Of a u32. A record in which it is 0 is skipped. 0 if there is none.
  std::size_t type_at = 0;  // Of a byte that says what the access is. 0 if there is none.
  std::uint32_t write_types = 0;  // One bit for each type that writes.
  std::uint8_t last_type = 0;     // Any above it is no read or write.
  bool holds_addresses = false;
};

bool could_be_records(std::string_view bytes, const RecordShape& shape);
bool could_be_champsim(std::string_view bytes, const RecordShape& shape);

/// Some bytes in hexadecimal, in groups of four.
std::string record_text(std::string_view bytes);

struct TraceFormat {
  std::string name;
  std::string looks_like;
  std::string layout = {};
  std::string ending = {};  // Of the names of such files.
  /// Whether a line speaks for it. It is given the line and its words, in lower case.
  bool (*fits)(std::string_view line, const Words& words) = nullptr;
  TextFormatReader* read = read_layout;
  std::string gaps = {};     // What parts its fields, if the first line does not settle that.
  Words remarks = {};        // A line that starts with one of these is passed over.
  std::string written = {};  // The line for an address {0}, with {1} for the operation.
  Words operations = {};     // As written: a read, and a write.
  /// Whether nothing else is written like a text that was detected as this format.
  bool (*is_unmistakable)(std::string_view text) = nullptr;
  RecordShape record = {};
  BinaryFormatReader* read_binary = read_records;
  /// Whether some whole records are like its own, beyond having their size.
  bool (*could_hold)(std::string_view bytes, const RecordShape& shape) = could_be_records;

  bool binary() const { return record.bytes != 0; }
};

/// The first is "auto".
const std::vector<TraceFormat>& trace_formats();
inline const TraceFormat& trace_format(std::string_view name) {
  return named("format", name, trace_formats());
}

/// The format that a file's name implies, or null.
const TraceFormat* format_of_name(const std::string& path);
/// The format of a text that starts with `text`, by its shape.
const TraceFormat& detect_format(std::string_view text);

/// With a format's name after it, a first line that settles how a file is read.
inline constexpr std::string_view format_mark = "# pagelab format: ";

/// The first few whole lines of `text` that hold data, without their comments.
Words sample_rows(std::string_view text);
/// The separator of `line` if it is the header of a CSV trace, else 0.
char csv_header_separator(std::string_view line);

}  // namespace pagelab
