#include "cli/file_guard.hpp"

#include <filesystem>

#include "support/error.hpp"
#include "support/io/output_file.hpp"

namespace pagelab {
namespace {

namespace fs = std::filesystem;

fs::path resolved(const std::string& path) {
  std::error_code unknown;
  return fs::weakly_canonical(fs::absolute(path), unknown);
}

bool is_file_within(const std::string& file, const std::string& folder) {
  std::error_code unknown;
  if (!fs::is_regular_file(file, unknown) || !fs::is_directory(folder, unknown)) return false;
  return *resolved(file).lexically_relative(resolved(folder)).begin() != "..";
}

void refuse_clash(const std::string& output, const std::string& input) {
  if (same_file(output, input))
    fail_at({output}, "this output is also an input; choose another name");
  if (is_file_within(output, input))
    fail_at({output}, "this output would replace a file of the input {}; choose another name",
            quote(input));
}

}  // namespace

bool same_file(const std::string& output, const std::string& other) {
  if (is_written_in_place(output)) return false;

  std::error_code unknown;
  return fs::equivalent(output, other == "-" ? "/dev/stdin" : other, unknown) ||
         (resolved(output) == resolved(other) && !resolved(output).empty());
}

void FileGuard::add_input(const std::string& path) {
  const std::scoped_lock lock(mutex_);
  if (!inputs_.insert(path).second) return;
  for (const std::string& output : outputs_) refuse_clash(output, path);
}

void FileGuard::add_output(const std::string& path) {
  if (is_written_in_place(path)) return;

  const std::scoped_lock lock(mutex_);
  outputs_.insert(path);
  for (const std::string& input : inputs_) refuse_clash(path, input);
}

void FileGuard::require_no_clash() {
  const std::scoped_lock lock(mutex_);
  for (const std::string& output : outputs_) {
    for (const std::string& input : inputs_) refuse_clash(output, input);
  }
}

}  // namespace pagelab
