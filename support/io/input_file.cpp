#include "support/io/input_file.hpp"

#include <lzma.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "support/error.hpp"
#include "support/io/read_ahead.hpp"
#include "support/numbers.hpp"

namespace pagelab {
namespace {

constexpr std::size_t raw_block = 64 << 10;

[[noreturn]] void fail_to_read(const std::string& name) {
  throw IoError("cannot read: " + std::generic_category().message(errno), name);
}

}  // namespace

void CloseFile::operator()(std::FILE* file) const {
  if (file != stdin && file != stdout && file != stderr) std::fclose(file);
}

InputFile::InputFile(const std::string& path)
    : name_(path == "-" ? "standard input" : path),
      file_(path == "-" ? stdin : std::fopen(path.c_str(), "rb")) {
  if (!file_) fail_to_read(name_);
  std::error_code unknown;
  const std::uintmax_t size = std::filesystem::file_size(path, unknown);
  size_ = unknown ? 0 : size;
  detect_compression();
}

InputFile::InputFile(std::string name, FileHandle file, std::uint64_t size)
    : name_(std::move(name)), file_(std::move(file)), size_(size) {
  detect_compression();
}

InputFile::InputFile(std::string name, std::string bytes)
    : name_(std::move(name)),
      codec_(make_decompressor(compression_of_content(bytes))),
      raw_(std::move(bytes)) {}

InputFile InputFile::written_at(const Place& place, std::string text) {
  InputFile file(place.text(), std::move(text));
  file.written_at_ = place;
  return file;
}

void InputFile::detect_compression() {
  std::setvbuf(file_.get(), nullptr, _IONBF, 0);  // Reads are large, so a buffer only adds a copy.
  raw_.resize(8);
  raw_.resize(read_raw(raw_));
  codec_ = make_decompressor(compression_of_content(raw_));
}

void InputFile::unpack_ahead() {
  if (!codec_ || size_ < raw_block) return;
  InputFile reader(name_, std::string());
  reader.ahead_ = std::make_shared<ReadAhead>(std::move(*this));
  *this = std::move(reader);
}

std::string_view InputFile::peek(std::size_t size) {
  peeked_.resize(size);
  peeked_.resize(read_on(peeked_));
  return peeked_;
}

std::size_t InputFile::read(std::span<char> out) {
  const std::size_t held = peeked_.copy(out.data(), out.size());
  peeked_.erase(0, held);
  return held + read_on(out.subspan(held));
}

std::size_t InputFile::read_on(std::span<char> out) {
  if (ahead_) return ahead_->read(out);
  if (codec_) return at(place(), [&] { return unpack(out); });
  const std::size_t held = raw_.copy(out.data(), out.size(), used_);
  used_ += held;
  return held + read_raw(out.subspan(held));
}

double InputFile::progress() const {
  if (ahead_) return ahead_->progress();
  return size_ == 0 ? 0 : static_cast<double>(position_) / static_cast<double>(size_);
}

std::size_t InputFile::read_raw(std::span<char> out) {
  if (out.empty() || !file_ || std::feof(file_.get()) != 0) return 0;
  const std::size_t count = std::fread(out.data(), 1, out.size(), file_.get());
  if (std::ferror(file_.get()) != 0) fail_to_read(name_);
  position_ += count;
  return count;
}

std::size_t InputFile::unpack(std::span<char> out) {
  std::span<char> room = out;
  while (!room.empty()) {
    if (used_ == raw_.size()) {
      raw_.resize(raw_block);
      raw_.resize(read_raw(raw_));
      used_ = 0;
    }
    const bool last = raw_.empty();
    if (last && complete_) break;
    if (complete_)
      used_ = std::min(raw_.find_first_not_of('\0', used_), raw_.size());  // Padding, as on a tape.
    if (!last && used_ == raw_.size()) continue;
    std::string_view in = std::string_view(raw_).substr(used_);
    const std::size_t room_before = room.size();
    complete_ = codec_->convert(in, room, last);
    used_ = raw_.size() - in.size();
    if (last && !complete_ && room.size() == room_before) {
      fail("the compressed data is cut off; get the file again");
    }
  }
  return out.size() - room.size();
}

std::uint64_t InputFile::checksum() {
  if (ahead_) return ahead_->file().checksum();
  std::uint64_t sum = 0;
  while (!raw_.empty()) {
    sum = lzma_crc64(reinterpret_cast<const std::uint8_t*>(raw_.data()), raw_.size(), sum);
    raw_.resize(raw_block);
    raw_.resize(read_raw(raw_));
  }
  return sum;
}

std::string read_bytes(InputFile file, std::size_t limit) {
  std::string bytes;
  std::string block(raw_block, '\0');
  while (const std::size_t count = file.read(block)) {
    // First, since one byte more would double the string, and "out of memory" hide the cause.
    if (bytes.size() + count > limit)
      fail_at(file.place(), "the file is over the limit of {}", format_size(limit));
    bytes.append(block, 0, count);
  }
  return bytes;
}

}  // namespace pagelab
