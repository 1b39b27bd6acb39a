#pragma once

// Sets proved frequencies beside a pair of columns of one of the paper's tables. The verdicts are
// reached in exact decimal arithmetic.

#include "reproduce/literate/chapter.hpp"
#include "spectra/request/names.hpp"

namespace quasibound::report {

struct ProvedColumn {
  /// `proofs` has one result for each row of reference/paper/NAME.csv.
  ProvedColumn(const Chapter& chapter, const std::string& name, const std::string& column,
               const Results& proofs);

  Table table;
  int confirmed = 0;
  /// Each as its row's parameters and its part: "3,7, Re".
  Words refuted;
};

}  // namespace quasibound::report
