#include "support/io/archive.hpp"

#ifndef __EMSCRIPTEN__
#include <archive.h>
#include <archive_entry.h>
#endif

#include <algorithm>
#include <array>
#include <clocale>
#include <filesystem>
#include <fstream>
#include <optional>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace pagelab {

std::string without_archive_ending(const std::string& name) {
  for (const std::string& ending :
       split(".zip .tar .tgz .tbz2 .txz .tar.gz .tar.bz2 .tar.xz .tar.zst", " ")) {
    if (name.size() > ending.size() && lower(name).ends_with(ending))
      return name.substr(0, name.size() - ending.size());
  }
  return name;
}

bool is_archive_name(std::string_view name) {
  return without_archive_ending(std::string(name)) != name;
}

#ifdef __EMSCRIPTEN__

Words paths_in_archive(const std::string& archive) {
  fail_at({archive}, "only the native program reads archives; unpack it first");
}

void unpack(const std::string& archive, const std::string&,
            const std::function<Allowance*(const std::string&)>&) {
  paths_in_archive(archive);
}

#else

namespace {

class ArchiveReader {
 public:
  explicit ArchiveReader(const std::string& path) : place_{path} {
    for (const auto support :
         {archive_read_support_format_zip_seekable, archive_read_support_format_tar,
          archive_read_support_filter_gzip, archive_read_support_filter_bzip2,
          archive_read_support_filter_xz, archive_read_support_filter_zstd})
      support(archive_.get());
    if (archive_read_open_filename(archive_.get(), path.c_str(), 1 << 16) != ARCHIVE_OK)
      fail_as_damaged();
  }

  /// Moves to the next file or folder, and gives its path.
  std::optional<std::string> next() {
    for (int status = 0; (status = read_header()) != ARCHIVE_EOF;) {
      if (status < ARCHIVE_WARN) fail_as_damaged();
      const char* written = archive_entry_pathname(entry_);
      Words parts = split(written != nullptr ? written : "", "/\\");
      std::erase_if(parts, [](const std::string& part) { return made_of(part, "."); });

      const auto type = archive_entry_filetype(entry_);
      if (parts.empty() || (type != AE_IFREG && type != AE_IFDIR)) continue;
      return join(parts, "/") + (type == AE_IFDIR ? "/" : "");
    }
    return std::nullopt;
  }

  /// Throws InputError for what the archive is to blame for.
  void write_to(const std::filesystem::path& path, Allowance& allowance) {
    namespace fs = std::filesystem;
    const auto depth = static_cast<std::uint64_t>(std::ranges::count(path.native(), '/'));
    constexpr std::uint64_t deepest = 100;
    if (allowance.files-- == 0) fail("it has more than {} files", Allowance::most_files);
    if (depth > deepest) fail("its folders are more than {} deep", deepest);

    std::error_code error;
    fs::create_directories(path.parent_path(), error);
    if (error) fail_to_write(path, error.value());
    if (!path.has_filename()) return;

    std::ofstream file(path, std::ios::binary);
    std::array<char, 1 << 16> block;
    for (la_ssize_t size = 0;
         file && (size = archive_read_data(archive_.get(), block.data(), block.size())) != 0;) {
      if (size < 0) fail("{} cannot be unpacked: {}", quote(path.filename().string()), cause());
      if (static_cast<std::uint64_t>(std::max(size, archive_entry_size(entry_))) >
              Allowance::most_bytes ||
          static_cast<std::uint64_t>(size) > allowance.bytes)
        fail("it unpacks to more than {}", format_size(Allowance::most_bytes));
      allowance.bytes -= static_cast<std::uint64_t>(size);
      file.write(block.data(), size);
    }
    if (!file || !file.flush()) fail_to_write(path, errno);
    if ((archive_entry_perm(entry_) & 0100) != 0)
      fs::permissions(path, fs::perms::owner_exec, fs::perm_options::add);
  }

 private:
  /// libarchive gives names in the encoding of the thread's locale.
  int read_header() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    const locale_t usual = uselocale(utf8);
    const int status = archive_read_next_header(archive_.get(), &entry_);
    uselocale(usual);
    return status;
  }

  std::string cause() const {
    const char* text = archive_error_string(archive_.get());
    return text != nullptr ? text : "it is cut off";
  }

  [[noreturn]] void fail_as_damaged() const {
    fail_at(place_, "it is no whole zip or tar: {}", cause());
  }

  [[noreturn]] static void fail_to_write(const std::filesystem::path& path, int code) {
    const std::string why = std::generic_category().message(code);
    if (code == ENAMETOOLONG || code == ENOTDIR || code == EISDIR || code == EEXIST)
      fail("{} cannot be unpacked: {}", quote(path.filename().string()), why);
    throw IoError("an archive cannot be unpacked: " + why, path);
  }

  Place place_;
  std::unique_ptr<struct archive, int (*)(struct archive*)> archive_{archive_read_new(),
                                                                     archive_read_free};
  archive_entry* entry_ = nullptr;
};

}  // namespace

Words paths_in_archive(const std::string& archive) {
  Words paths;
  for (ArchiveReader reader(archive); const auto path = reader.next();) paths.push_back(*path);
  return paths;
}

void unpack(const std::string& archive, const std::string& folder,
            const std::function<Allowance*(const std::string& path)>& allowance_for) {
  for (ArchiveReader reader(archive); const auto path = reader.next();) {
    Allowance* allowance = allowance_for(*path);
    if (allowance == nullptr || !allowance->problem.empty()) continue;
    try {
      reader.write_to(std::filesystem::path(folder) / *path, *allowance);
    } catch (const InputError& error) {
      allowance->problem = error.diagnostic().message;
    }
  }
}

#endif

}  // namespace pagelab
