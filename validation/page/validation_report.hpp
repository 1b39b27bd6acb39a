#pragma once

#include "quasibound/validate.hpp"
#include "report/document/document.hpp"
#include "spectra/tables/table_layout.hpp"

namespace quasibound::report {

/// A row for each score.
std::string score_table(const Validation& validation, Format format);

Document validation_report(const Validation& validation, const std::string& file);

}  // namespace quasibound::report
