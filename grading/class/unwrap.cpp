#include "grading/class/unwrap.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <regex>

#include "support/io/archive.hpp"

namespace pagelab {

namespace {

namespace fs = std::filesystem;

/// The start of a regular file, which is enough to find words in.
std::string start_of(const fs::path& file) {
  std::string text(1 << 16, ' ');
  if (fs::is_regular_file(fs::symlink_status(file)))
    std::ifstream(file).read(text.data(), std::ssize(text));
  return text;
}

Words words_in(std::string_view text) { return split(text, " \t\r\n;&|<>()'\"=:,`"); }

/// Sorted, and without clutter.
std::vector<fs::path> entries_in(const fs::path& folder) {
  std::vector<fs::path> entries(fs::directory_iterator(folder), {});
  std::erase_if(entries,
                [](const fs::path& entry) { return is_clutter(entry.filename().string()); });
  std::ranges::sort(entries);
  return entries;
}

/// A student's link may lead anywhere, so none is followed.
bool is_real_folder(const fs::path& path) { return fs::is_directory(fs::symlink_status(path)); }
bool is_there(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }

/// Canvas makes sim-1.c of a second sim.c, and a browser makes sim (1).c.
std::string unnumbered(const std::string& name) {
  static const std::regex number(R"(( ?\(\d+\)|-\d+)+((\.[A-Za-z]\w*)*)$)");
  return std::regex_replace(name, number, "$2");
}

class Unwrapper {
 public:
  Unwrapper(fs::path folder, const Expected& expected, Compiled compiled)
      : folder_(std::move(folder)), expected_(expected), compiled_(compiled) {}

  void open_all() {
    constexpr int most_layers = 20;
    for (int layer = 0; layer < most_layers && (unpack_one() || enter_one());) ++layer;
    for (const fs::path& entry : std::vector<fs::path>(fs::directory_iterator(folder_), {})) {
      const std::string name = entry.filename();
      if (name == "__MACOSX" || name.starts_with("._")) remove_tree(entry);
    }
  }

  /// Gives a file the name that the lab has for it.
  void restore(const fs::path& wanted) const {
    fs::path place = folder_;
    for (const fs::path& part : wanted) {
      if (!is_real_folder(place)) return;
      const fs::path found = look_for(part, place);
      if (found.empty()) return;
      place /= part;
      if (found != place) fs::rename(found, place);
    }

    // A zip from Windows keeps no modes, and nor does an upload.
    if (expected_.runs(wanted) && fs::is_regular_file(fs::symlink_status(place)))
      fs::permissions(place, fs::perms::owner_exec, fs::perm_options::add);
  }

  /// The lab need not name a header, or a file that the student's own Makefile does.
  void drop_canvas_numbers() const {
    const std::vector<fs::path> entries = entries_in(folder_);
    Words named = expected_.files();
    for (const fs::path& entry : entries)
      std::ranges::copy(words_in(start_of(entry)), std::back_inserter(named));

    const auto plain_name = [](const fs::path& entry) { return unnumbered(entry.filename()); };
    for (const fs::path& entry : entries) {
      const std::string plain = plain_name(entry);
      if (!plain.empty() && !contains(named, entry.filename().string()) &&
          std::ranges::count(entries, plain, plain_name) == 1)
        fs::rename(entry, folder_ / plain);
    }
  }

 private:
  /// Of several that could be meant, it takes the one with the highest number.
  static fs::path look_for(const fs::path& name, const fs::path& folder) {
    if (is_there(folder / name)) return folder / name;
    fs::path found;
    for (const fs::path& entry : entries_in(folder)) {
      const std::string own = lower(entry.filename().string());
      if (own == lower(name.string())) return entry;
      if (unnumbered(own) == lower(name.string()) && entry.native().size() >= found.native().size())
        found = entry;
    }
    return found;
  }

  bool has_expected_file(const fs::path& folder) const {
    return std::ranges::any_of(expected_.files(), [&](const fs::path& file) {
      return file.has_parent_path()
                 ? is_there(folder / file)
                 : fs::is_regular_file(fs::symlink_status(look_for(file, folder)));
    });
  }

  bool unpack_one() {
    const std::vector<fs::path> entries = entries_in(folder_);
    const auto is_archive = [&](const fs::path& entry) {
      return is_archive_name(entry.filename().string()) &&
             fs::is_regular_file(fs::symlink_status(entry));
    };
    if (std::ranges::count_if(entries, is_archive) != 1) return false;

    const fs::path archive = *std::ranges::find_if(entries, is_archive);
    if (expected_.unpacks(archive.filename()) || !std::ranges::all_of(entries, is_beside(archive)))
      return false;

    const TemporaryFolder unpacked;
    try {
      unpack(archive, unpacked.path(), [&](const std::string&) { return &allowance_; });
    } catch (const InputError& error) {
      allowance_.problem = error.diagnostic().message;
    }
    if (!allowance_.problem.empty()) fail_at({archive.filename()}, "{}", allowance_.problem);

    fs::remove(archive);
    copy_over(unpacked.path(), folder_, fs::status(unpacked.path()), compiled_);
    return true;
  }

  bool enter_one() const {
    const std::vector<fs::path> entries = entries_in(folder_);
    if (std::ranges::count_if(entries, is_real_folder) != 1) return false;

    const fs::path inner = *std::ranges::find_if(entries, is_real_folder);
    const bool is_wrapper = std::ranges::all_of(entries, is_beside(inner)) ||
                            (has_expected_file(inner) && !has_expected_file(folder_));
    if (!is_wrapper || expected_.enters(inner.filename())) return false;

    const fs::path aside = folder_ / ".entered";  // It may hold a file of its own name.
    remove_tree(aside);
    fs::rename(inner, aside);
    for (const fs::path& entry : std::vector<fs::path>(fs::directory_iterator(aside), {})) {
      if (entry.filename() == aside.filename()) continue;
      remove_tree(folder_ / entry.filename());
      fs::rename(entry, folder_ / entry.filename());
    }
    remove_tree(aside);
    return true;
  }

  /// A test for the entries that may lie beside the `bundle` that has all the work, such as a
  /// report.
  std::function<bool(const fs::path&)> is_beside(const fs::path& bundle) const {
    return [this, bundle](const fs::path& entry) {
      const std::string name = lower(entry.filename().string());
      const bool is_report =
          name.starts_with("readme") ||
          contains({".pdf", ".doc", ".docx", ".odt", ".md"}, lower(entry.extension().string()));
      return entry == bundle ||
             (is_report && !contains(expected_.files(), entry.filename().string()));
    };
  }

  fs::path folder_;
  const Expected& expected_;
  Compiled compiled_;
  Allowance allowance_;
};

}  // namespace

Expected::Expected(const ProgramSettings& program)
    : words_(words_in(program.build.text + " " + program.run.text)) {
  for (const ScriptLine& provided : program.provide) {
    for (const fs::path& file : fs::is_directory(provided.text)
                                    ? entries_in(provided.text)
                                    : std::vector<fs::path>{provided.text}) {
      const bool is_script =
          lower(file.filename().string()).ends_with("makefile") || file.extension() == ".sh";
      if (is_script)
        std::ranges::copy(words_in(start_of(fs::weakly_canonical(file))),
                          std::back_inserter(words_));
    }
  }

  if (contains(words_, "make")) files_.emplace_back("Makefile");
  for (const std::string& word : words_) {
    const fs::path path = fs::path(word).lexically_normal();
    const bool is_file =
        word.find_first_of("./") != word.npos && path.has_filename() && word.size() < 200;
    if (is_file && path.is_relative() && !path.string().starts_with('.') &&
        !contains(files_, path.string()))
      files_.push_back(path);
  }
}

bool Expected::unpacks(const std::string& name) const {
  return contains(files_, name) || contains(words_, "tar") || contains(words_, "unzip");
}

bool Expected::enters(const std::string& name) const {
  for (std::size_t i = 0; i < words_.size(); ++i) {
    const fs::path path = fs::path(words_[i]).lexically_normal();
    const bool follows_flag = i > 0 && contains({"cd", "-C", "-S", "-m", "-cp"}, words_[i - 1]);
    const std::string first = path.has_parent_path() || follows_flag ? path.begin()->string() : "";
    if (lower(first) == lower(name) || first == "*" ||
        (follows_flag && first.starts_with(name + ".")))
      return true;
  }
  return false;
}

void unwrap(const Handin& handin, const std::string& folder, const Expected& expected,
            Compiled compiled) {
  if (!handin.problem.empty()) fail_at({handin.path}, "{}", handin.problem);

  on_files([&] {
    for (const auto& [path, name] : handin.parts) {
      if (!fs::exists(path)) fail_at({path}, "there is no such folder");
      copy_over(path, fs::path(folder) / name, fs::status(path), compiled);
    }

    Unwrapper unwrapper(folder, expected, compiled);
    if (handin.student.system == Lms::canvas) unwrapper.drop_canvas_numbers();
    unwrapper.open_all();
    for (const std::string& file : expected.files()) unwrapper.restore(file);
  });
}

LoneFile::LoneFile(const Handin& handin, const Words& endings, const std::string& mark)
    : path_(handin.path) {
  if (handin.parts.empty()) return;
  unwrap(handin, folder_.emplace().path(), {}, Compiled::kept);

  std::vector<fs::path> files = entries_in(folder_->path());
  std::erase_if(files, [&](const fs::path& file) {
    return !contains(endings, lower(file.extension().string())) ||
           !fs::is_regular_file(fs::symlink_status(file));
  });
  if (files.empty()) fail_at({handin.path}, "it has no file that ends in {}", join(endings, ", "));

  if (files.size() > 1)
    std::erase_if(files, [&](const fs::path& file) {
      return lower(start_of(file)).find(mark) == std::string::npos;
    });
  if (files.size() != 1)
    fail_at({handin.path}, "it has several files, and it is not clear which one to grade");
  path_ = files.front();
}

}  // namespace pagelab
