// The binary formats: records of one size.

#include <set>

#include "support/numbers.hpp"
#include "support/vector_text.hpp"
#include "workloads/traces/formats.hpp"

namespace pagelab {
namespace {

std::uint32_t size_in(const char* record, const RecordShape& shape) {
  return load<std::uint32_t>(record + shape.size_at);
}

/// Large ids do not show their byte order, which changes no count. So one order stands for both.
bool ids_come_back(std::string_view bytes, const RecordShape& shape) {
  std::set<std::string_view> ids;
  for (std::size_t at = 0; at < bytes.size(); at += shape.bytes)
    ids.insert(bytes.substr(at, shape.bytes));
  return !shape.big_endian && 10 * ids.size() <= 9 * (bytes.size() / shape.bytes);
}

class RecordTrace final : public Source {
 public:
  RecordTrace(InputFile file, const Reading& reading)
      : file_(std::move(file)),
        format_(reading.format),
        page_size_(reading.context.page_size),
        host_(&reading.host),
        memory_in_bytes_(reading.context.memory_in_bytes),
        bytes_(batch_.size() * format_->record.bytes + sizeof(std::uint64_t)) {
    legend.addresses = format_->record.holds_addresses;
    legend.pages.use_numbers();
  }

  Batch next() override {
    const RecordShape shape = format_->record;
    while (!ended_) {
      const std::size_t size = file_.read(std::span(bytes_).first(batch_.size() * shape.bytes));
      const std::size_t records = size / shape.bytes;
      ended_ = records < batch_.size();
      stray_ = size % shape.bytes;
      const Batch batch = decode(shape, records);
      if (records_ == 0) keep_first(shape, batch);
      if (records_ == 0 && memory_in_bytes_) warn_of_sizes(shape, records);
      records_ += records;
      if (!batch.empty()) return batch;
    }
    finish();
    return {};
  }

  double progress() const override { return file_.progress(); }

 private:
  Batch decode(const RecordShape shape, std::size_t records) {
    const std::uint64_t used_bits = UINT64_MAX >> (64 - 8 * shape.id_bytes);
    const char* const end = bytes_.data() + records * shape.bytes;
    Reference* next = batch_.data();
    for (const char* record = bytes_.data(); record < end; record += shape.bytes) {
      next->page = Page{load<std::uint64_t>(record + shape.id_at) & used_bits};
      if (shape.size_at == 0 || size_in(record, shape) != 0) [[likely]]
        ++next;
    }
    for (Reference& access : std::span(batch_).first(shape.big_endian ? records : 0))
      access.page = Page{__builtin_bswap64(raw(access.page)) >> (64 - 8 * shape.id_bytes)};
    if (shape.type_at != 0) apply_types(shape, records);
    skipped_ += records - static_cast<std::size_t>(next - batch_.data());
    return {batch_.data(), next};
  }

  void apply_types(const RecordShape& shape, std::size_t records) {
    Reference* access = batch_.data();
    for (std::size_t i = 0; i < records; ++i) {
      const char* const record = &bytes_[i * shape.bytes];
      if (shape.size_at != 0 && size_in(record, shape) == 0) continue;

      const auto type = static_cast<unsigned char>(record[shape.type_at]);
      const bool writes = type <= shape.last_type && (shape.write_types >> type & 1) != 0;
      other_types_ += type > shape.last_type ? 1 : 0;
      *access = shape.holds_addresses
                    ? access_to(VirtualAddress{raw(access->page)}, page_size_, writes)
                    : access_to(access->page, writes);
      ++access;
    }
  }

  void warn_of_sizes(const RecordShape& shape, std::size_t records) const {
    for (std::size_t i = 0; shape.size_at != 0 && i < records; ++i) {
      const std::uint32_t size = size_in(&bytes_[i * shape.bytes], shape);
      if (size <= 1 || size == page_size_.bytes()) continue;
      host_->warn({.place = file_.place(),
                   .message = fmt::format("the memory is given in bytes, but each object takes one "
                                          "frame of {}, whatever its size; one has {} bytes",
                                          format_size(page_size_.bytes()), size)});
      return;
    }
  }

  void keep_first(const RecordShape& shape, Batch batch) {
    for (std::size_t record = 0, kept = 0; kept < std::min<std::size_t>(batch.size(), 5);
         ++record) {
      const std::string_view bytes(&bytes_[record * shape.bytes], shape.bytes);
      if (shape.size_at != 0 && size_in(&bytes.front(), shape) == 0) continue;
      legend.first_lines.push_back({record + 1, record_text(bytes), {batch[kept++]}});
    }
  }

  void finish() const {
    const Place place = file_.place();
    if (skipped_ > 0)
      host_->notice(
          place,
          fmt::format("{} records of size 0 are skipped, as libCacheSim skips them", skipped_));
    if (other_types_ > 0)
      host_->warn({.place = place,
                   .message = fmt::format("{} of {} records have a type above {}, which is no read "
                                          "or write of memory; they are counted as reads",
                                          other_types_, records_, format_->record.last_type)});
    if (stray_ == 0) return;
    // The BYU trace that courses hand out ends so.
    if (!format_->record.holds_addresses)
      fail_at(place, "record {} is cut off; {} records have {} bytes", records_ + 1, format_->name,
              format_->record.bytes);
    host_->warn(
        {.place = place,
         .message = fmt::format(
             "the last {} bytes are not a whole record, and are left out; the file may be cut off",
             stray_)});
  }

  InputFile file_;
  const TraceFormat* format_;
  PageSize page_size_;
  Host* host_;
  bool memory_in_bytes_;
  std::vector<Reference> batch_ = std::vector<Reference>(4 * batch_size);
  LargeVector<char> bytes_;  // It starts a page, which makes reading into it faster.
  std::uint64_t records_ = 0;
  std::uint64_t skipped_ = 0;
  std::uint64_t other_types_ = 0;
  std::size_t stray_ = 0;
  bool ended_ = false;
};

}  // namespace

std::string record_text(std::string_view bytes) {
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    text += fmt::format("{}{:02x}", i > 0 && i % 4 == 0 ? " " : "",
                        static_cast<unsigned char>(bytes[i]));
  return text;
}

bool could_be_records(std::string_view bytes, const RecordShape& shape) {
  const std::size_t records = bytes.size() / shape.bytes;
  std::size_t odd = 0;
  for (std::size_t i = 0; i < records; ++i) {
    const char* const record = &bytes[i * shape.bytes];
    const char highest_byte = record[shape.big_endian ? 0 : shape.bytes - 1];
    if (shape.size_at != 0) {
      // The times rise, and the next use is -1 or far below 2^56.
      const bool falls =
          i > 0 && load<std::uint32_t>(record) < load<std::uint32_t>(record - shape.bytes);
      odd +=
          falls || (highest_byte != 0 && highest_byte != '\xff' && highest_byte != '\x7f') ? 1 : 0;
    } else if (shape.type_at != 0) {
      odd += static_cast<unsigned char>(record[shape.type_at]) > shape.last_type ||
                     record[shape.type_at + 1] == 0
                 ? 1
                 : 0;
    } else {
      odd += highest_byte != 0 ? 1 : 0;
    }
  }
  const bool are_ids = shape.bytes == shape.id_bytes;
  return records > 1 && (odd * 10 < records || (are_ids && ids_come_back(bytes, shape)));
}

std::unique_ptr<Source> read_records(InputFile file, const Reading& reading) {
  return std::make_unique<RecordTrace>(std::move(file), reading);
}

}  // namespace pagelab
