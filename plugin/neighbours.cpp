#include "plugin/neighbours.hpp"

#include <fstream>

#include "plugin/build.hpp"
#include "support/process/paths.hpp"

namespace pagelab {
namespace {

namespace fs = std::filesystem;

/// A word too many does no harm, so it need not parse: it takes all that could be a name.
Words names_in(const fs::path& file, Language language) {
  const bool is_python = language == Language::python;
  Words names;
  std::ifstream source(file);
  for (std::string line; std::getline(source, line);) {
    if (line.find(is_python ? "import" : "include") == std::string::npos) continue;
    for (const std::string& word : split(line, is_python ? " \t,;.()'\"" : " \t<>\""))
      names.push_back(word);
  }
  return names;
}

class Neighbourhood {
 public:
  Neighbourhood(const fs::path& file, const Words& secrets)
      : folder_(real_path(fs::absolute(file).parent_path())),
        language_(language_of(file)),
        secrets_(secrets) {
    if (language_ != Language::compiled) follow(folder_ / file.filename());
  }

  const Words& found() const { return found_; }

 private:
  void follow(const fs::path& file) {
    for (const std::string& name : names_in(file, language_)) {
      if (language_ == Language::python) {
        take(folder_ / (name + ".py"));
        if (name.find('/') == std::string::npos) take_package(folder_ / name);
      } else {
        take(file.parent_path() / name);
      }
    }
  }

  /// A folder with a submission in it is another student's.
  void take_package(const fs::path& package) {
    if (real_path(package) != package || holds_any(package, secrets_)) return;
    for (const fs::path& entry : entries_of(package)) {
      take(entry);
      take_package(entry);
    }
  }

  void take(const fs::path& path) {
    static const Words endings_in_c =
        split(".h .hh .hpp .hxx .inc .inl .def .tpp .c .cc .cpp", " ");
    const std::string ending = path.extension();
    if (language_ == Language::python ? ending != ".py" : !contains(endings_in_c, ending)) return;

    const std::string real = real_path(path);
    std::error_code unknown;
    if (!lies_in(real, folder_) || contains(secrets_, real) || !fs::is_regular_file(real, unknown))
      return;

    const std::string name = path.lexically_normal().lexically_relative(folder_);
    if (name.starts_with("..") || contains(found_, name)) return;
    found_.push_back(name);
    follow(folder_ / name);
  }

  fs::path folder_;
  Language language_;
  const Words& secrets_;
  Words found_;
};

}  // namespace

Words neighbours_of(const std::string& file, const Words& secrets) {
  return Neighbourhood(file, secrets).found();
}

}  // namespace pagelab
