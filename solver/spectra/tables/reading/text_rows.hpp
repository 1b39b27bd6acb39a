#pragma once

// A table in lines of text: CSV and its kin, aligned columns, Markdown or LaTeX. Titles, comments,
// rules and further headers may stand anywhere. A line that holds data is a row, or is refused.

#include "spectra/tables/reading/rows.hpp"
#include "spectra/tables/reading/text_source.hpp"

namespace quasibound {

/// `columns`, if there are any, stand in for the header, which the file then need not have.
RowReader text_rows(std::shared_ptr<TextSource> source, Words columns, Notify notify);

}  // namespace quasibound
