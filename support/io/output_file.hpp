#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "support/io/codec.hpp"
#include "support/io/input_file.hpp"

namespace pagelab {

/// A file that appears whole at `commit`, or not at all. A name that ends in .gz, .zst or .xz
/// is compressed, and "-" is standard output.
class OutputFile {
 public:
  explicit OutputFile(const std::string& path, Compression unless_named = Compression::plain);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);

  /// Ends the writing. After it, `commit` needs no more room on the disk.
  void flush();
  void commit();

  /// Whether it is a file on disk, which is lost unless it is committed.
  bool is_draft() const { return !draft_.empty(); }
  const std::string& name() const { return name_; }

 private:
  void compress(std::string_view bytes, bool last);
  void write_raw(std::string_view bytes);
  [[noreturn]] void fail_to_write() const;

  std::string name_;
  std::string target_;
  std::string draft_;  // Empty for a device or a pipe, which is written in place.
  FileHandle file_;
  std::unique_ptr<Codec> codec_;
};

/// Whether `path` is a pipe, a device or a stream that is already open. None of those is replaced.
bool is_written_in_place(const std::string& path);

/// Such as ".csv", in lower case, and before any ending for compression.
std::string ending_of(const std::string& path);

void write_file(const std::string& path, std::string_view bytes);

}  // namespace pagelab
