#include "quiz/open_ties.hpp"

#include "quiz/cells.hpp"

namespace pagelab {

Question with_ties_of(const Rows& given, Question question) {
  if (!question.has_open_ties) return question;

  const Rows usual = question.answer;
  Words frames = question.start;
  for (std::size_t step = 1; step <= question.steps(); ++step) {
    const std::string& page = question.pages[step - 1];
    const Words later(question.pages.begin() + static_cast<std::ptrdiff_t>(step),
                      question.pages.end());
    const auto is_spent = [&](const std::string& held) {
      return plain_cell(held) != plain_cell("") && !contains(later, held);
    };

    if (!contains(frames, page)) {
      // The key's victim may lie in another frame by now, or be gone already.
      std::size_t frame = 0;
      while (usual[frame][step] != page) ++frame;
      const std::string& victim = step == 1 ? question.start[frame] : usual[frame][step - 1];

      auto place = frames.begin() + static_cast<std::ptrdiff_t>(frame);
      if (contains(later, victim) || is_spent(victim)) place = std::ranges::find(frames, victim);
      if (place == frames.end()) place = std::ranges::find_if(frames, is_spent);
      for (std::size_t theirs = 0; is_spent(victim) && theirs < frames.size(); ++theirs) {
        if (plain_cell(given[theirs][step]) == plain_cell(page) && is_spent(frames[theirs]))
          place = frames.begin() + static_cast<std::ptrdiff_t>(theirs);
      }
      *place = page;
    }

    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
      if (plain_cell(frames[frame]) != plain_cell("")) question.answer[frame][step] = frames[frame];
    }
  }
  return question;
}

}  // namespace pagelab
