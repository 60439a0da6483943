#pragma once

#include "lab/answer.hpp"
#include "views/view.hpp"

namespace pagelab {

/// The headings, sentences and tables of a document. Charts have better forms on a page.
Json blocks_of(const Document& document);

/// All that a page shows of an answer, in at most about 4.5 MB.
Json page_data(Answer answer, const View& view);

/// One self-contained page of under 5 MB.
std::string html_report(const Answer& answer, const View& view);

}  // namespace pagelab
