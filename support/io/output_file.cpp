#include "support/io/output_file.hpp"

#include <unistd.h>
#include <array>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "support/cleanup.hpp"
#include "support/error.hpp"
#include "support/system.hpp"

namespace pagelab {
namespace {

/// After a write has failed: whether that is only because `head` or the like has seen enough.
bool lost_reader() { return errno == EPIPE && outlives_closed_pipe(); }

/// Standard output or error, if `path` leads there. Otherwise null.
std::FILE* standard_stream_at(const std::string& path) {
  std::error_code unknown;
  if (path == "-" || std::filesystem::equivalent(path, "/dev/stdout", unknown)) return stdout;
  return std::filesystem::equivalent(path, "/dev/stderr", unknown) ? stderr : nullptr;
}

}  // namespace

bool is_written_in_place(const std::string& path) {
  std::error_code unknown;
  const std::filesystem::file_status status = std::filesystem::status(path, unknown);
  const bool is_descriptor = path.starts_with("/dev/fd/") || path.starts_with("/proc/");
  return standard_stream_at(path) != nullptr || is_descriptor ||
         (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status));
}

std::string ending_of(const std::string& path) {
  std::filesystem::path name = lower(path);
  if (compression_of_name(path)) name.replace_extension();
  return name.extension().string();
}

OutputFile::OutputFile(const std::string& path, Compression unless_named)
    : name_(path == "-" ? "standard output" : path),
      codec_(make_compressor(compression_of_name(path).value_or(unless_named))) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::file_status old = fs::status(path, error);
  if (std::FILE* stream = standard_stream_at(path)) {
    file_.reset(stream);
  } else if (is_written_in_place(path)) {
    file_.reset(std::fopen(path.c_str(), "ab"));
  } else if (!fs::exists(old) || access(path.c_str(), W_OK) == 0) {
    target_ = fs::exists(old) ? fs::canonical(path).string() : path;  // A link stays a link.
    const std::string draft = fmt::format("{}.{}.part", target_, unique_suffix());
    file_.reset(std::fopen(draft.c_str(), "wbx"));
    if (file_) remove_on_signal(draft_ = draft);
    if (file_ && fs::exists(old)) fs::permissions(draft_, old.permissions(), error);
  }
  if (!file_) fail_to_write();
}

OutputFile::~OutputFile() {
  if (draft_.empty()) return;
  std::remove(draft_.c_str());
  forget_on_signal(draft_);
}

void OutputFile::write(std::string_view bytes) {
  if (codec_) return compress(bytes, false);
  write_raw(bytes);
}

void OutputFile::flush() {
  if (codec_) compress("", true);
  codec_.reset();
  if (std::fflush(file_.get()) != 0 && !lost_reader()) fail_to_write();
}

void OutputFile::commit() {
  flush();
  if (draft_.empty()) return;
  if (std::fclose(file_.release()) != 0) fail_to_write();
  if (std::rename(draft_.c_str(), target_.c_str()) != 0) fail_to_write();
}

void OutputFile::compress(std::string_view bytes, bool last) {
  std::array<char, 64 << 10> block;
  for (bool ended = false; last ? !ended : !bytes.empty();) {
    std::span<char> room = block;
    ended = codec_->convert(bytes, room, last);
    write_raw({block.data(), block.size() - room.size()});
  }
}

void OutputFile::write_raw(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size() && !lost_reader())
    fail_to_write();
}

void OutputFile::fail_to_write() const {
  throw IoError("cannot write: " + std::generic_category().message(errno), name_);
}

void write_file(const std::string& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace pagelab
