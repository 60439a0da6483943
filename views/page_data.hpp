// What JavaScript is handed to draw. web/views/types.d.ts has its shape.
#pragma once

#include "views/view.hpp"

namespace pagelab {

/// The headings, sentences and tables of a document. Charts have better forms on a page.
Json blocks_of(const Document& document, std::size_t most_rows = 200);

/// With no `<`, so that no name can end the script element that holds it.
std::string as_script_data(const Json& data);

/// All that a page shows of an answer, in at most about 4.5 MB.
Json page_data(Answer answer);

}  // namespace pagelab
