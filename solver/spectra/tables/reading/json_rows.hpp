#pragma once

// JSON as a table: an array of objects, or one object after another.

#include "spectra/tables/reading/rows.hpp"
#include "spectra/tables/reading/text_source.hpp"

namespace quasibound {

bool is_json(std::string_view start);

/// Numbers keep every digit. `columns`, if there are any, stand in for the keys of each object.
RowReader json_rows(std::shared_ptr<TextSource> source, Words columns);

}  // namespace quasibound
