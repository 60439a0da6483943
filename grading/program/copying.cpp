#include "grading/program/copying.hpp"

#include <array>
#include <fstream>

namespace pagelab {
namespace {

namespace fs = std::filesystem;

bool is_compiled(const fs::path& file) {
  static const Words endings =
      split(".a .class .dll .dylib .exe .gch .jar .o .obj .pch .pyc .pyo .rlib .so", " ");
  // ELF, an archive of objects, a class of Java, and a Mac's program.
  static const Words starts{"\177ELF", "!<ar", "\xca\xfe\xba\xbe", "\xcf\xfa\xed\xfe"};

  std::string start(4, ' ');
  std::ifstream(file, std::ios::binary).read(start.data(), 4);
  return contains(endings, lower(file.extension().string())) || contains(starts, start);
}

/// Blocks of zeros are skipped, so a sparse file stays sparse.
void copy_bytes(const fs::path& from, const fs::path& to) {
  std::ifstream in(from, std::ios::binary);
  if (!in) fail_on_file(from);
  std::ofstream out(to, std::ios::binary);

  static constexpr std::array<char, 1 << 16> zeros{};
  std::array<char, zeros.size()> block;
  while (out && in.read(block.data(), block.size())) {
    if (block == zeros) {
      out.seekp(block.size(), std::ios::cur);
    } else {
      out.write(block.data(), block.size());
    }
  }
  if (in.bad()) fail_on_file(from);

  out.write(block.data(), in.gcount());
  out.close();
  if (!out) fail_on_file(to);
  fs::resize_file(to, fs::file_size(from));  // It may end in a hole.
}

void copy_one_file(const fs::path& from, const fs::path& to, fs::perms modes) {
  std::unique_lock<std::mutex> no_children;
  if ((modes & fs::perms::owner_exec) != fs::perms::none) no_children = hold_back_children();
  copy_bytes(from, to);

  fs::permissions(to, (modes & fs::perms::all) | fs::perms::owner_read | fs::perms::owner_write);
  // A time in the future would have make build the same things again and again.
  fs::last_write_time(to, std::min(fs::last_write_time(from), fs::last_write_time(to)));
}

}  // namespace

void copy_over(const fs::path& from, const fs::path& to, fs::file_status status,
               Compiled compiled) {
  if (!fs::is_directory(status) || !fs::is_directory(fs::symlink_status(to))) remove_tree(to);

  if (fs::is_directory(status)) {
    fs::create_directory(to);
    for (const fs::directory_entry& entry : fs::directory_iterator(from))
      copy_over(entry, to / entry.path().filename(), entry.symlink_status(), compiled);
  } else if (fs::is_symlink(status)) {
    fs::copy_symlink(from, to);
  } else if (fs::is_regular_file(status) && (compiled == Compiled::kept || !is_compiled(from))) {
    copy_one_file(from, to, status.permissions());
  }
}

void open_up(const fs::path& folder) {
  fs::permissions(folder, fs::perms::owner_all, fs::perm_options::add);
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const fs::file_status status = entry.symlink_status();
    if (fs::is_directory(status)) open_up(entry);
    if (fs::is_regular_file(status))
      fs::permissions(entry, fs::perms::owner_read, fs::perm_options::add);
  }
}

void fail_on_file(const fs::path& path) {
  throw fs::filesystem_error("", path, std::error_code(errno, std::generic_category()));
}

}  // namespace pagelab
