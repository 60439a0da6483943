#include "workloads/traces/text_trace.hpp"

namespace pagelab {
namespace {

constexpr std::size_t lines_kept = 5;

}  // namespace

/// An error waits until the references before it have been taken, since a limit may end there.
Batch TextTrace::next() {
  batch_.clear();
  try {
    while (!error_ && batch_.size() < batch_size) {
      const Batch many = legend.first_lines.size() == lines_kept && fast_path_ == FastPath::on
                             ? parse_many()
                             : Batch();
      if (batch_.empty() && many.size() > batch_size / 8) return many;
      batch_.insert(batch_.end(), many.begin(), many.end());
      if (many.empty() && !read_line()) break;
    }
  } catch (const InputError& error) {
    error_ = error.at(text_.place());
  }
  if (error_ && batch_.empty()) throw InputError(*error_);
  if (batch_.empty() && legend.pages.named() && text_.guessed())
    host_->notice(text_.file().place(),
                  "this is not UTF-8, so it is read as Latin-1 (Windows-1252); if names look "
                  "wrong, save it as UTF-8");
  return batch_;
}

bool TextTrace::read_line() {
  const std::optional<std::string_view> line = next_line();
  if (!line) return false;
  const std::size_t before = batch_.size();
  try {
    parse(*line);
  } catch (const InputError& error) {
    Diagnostic refusal = error.diagnostic();
    refusal.message += ", in the line " + quote(*line);
    advise_(refusal, *line);
    throw InputError(refusal);
  }
  if (legend.first_lines.size() < lines_kept && batch_.size() > before) {
    const Batch made =
        Batch(batch_).subspan(before, std::min<std::size_t>(batch_.size() - before, 21));
    const std::string shown = quote(*line);
    legend.first_lines.push_back(
        {text_.line_number(), shown.substr(1, shown.size() - 2), {made.begin(), made.end()}});
  }
  return true;
}

}  // namespace pagelab
