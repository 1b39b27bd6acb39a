#pragma once

// Sets our frequencies beside one of the paper's tables, column by column, in a chapter.

#include <span>
#include <string>
#include <vector>

#include "reproduce/literate/chapter.hpp"
#include "reproduce/paper/printed_table.hpp"

namespace quasibound::report {

enum class Part { re, im };

enum class Evidence { shown, likely, none };

/// Why a printed cell differs, and how sure that is.
struct Cause {
  Evidence evidence = Evidence::none;
  std::string text{};
};

/// A printed cell that a correct program does not match. It holds only if the reference has that
/// printed value, our result does not, and an independent calculation confirms ours.
struct Finding {
  std::string row;  ///< its parameters as printed: "0.02", or "2,5" for l and n
  Part part = Part::im;
  std::string printed;
  Cause cause{};
};

/// A second calculation of a column's frequency, from a starting value.
using Independent = std::function<std::complex<double>(const Case&, std::complex<double>)>;

class Comparison {
 public:
  using Where = Chapter::Where;

  /// Against reference/paper/NAME.csv. Throws std::runtime_error unless its rows are these cases.
  Comparison(Chapter& chapter, std::string name, const Modes& modes);

  /// Shows a pair of columns, such as "wkb", beside our results, and checks every cell of it.
  void compare(const std::string& column, std::span<const Result> results,
               const Independent& independent = {}, const std::vector<Finding>& findings = {},
               Where where = Where::current());
  /// Shows pairs of columns that are not recomputed.
  void quote(const Words& columns, Where where = Where::current());
  /// Attaches NAME.csv and NAME.tex with our values, and checks that no column was passed over.
  void save(Where where = Where::current());

 private:
  std::size_t index_of(const std::string& column, Part part) const;
  Words keys_of(std::size_t row) const;
  Words key_header() const;
  std::string part_header(const std::string& column, Part part) const;
  std::string judge(std::size_t row, std::size_t index, const Result& result,
                    const Finding* finding, double second, Tally& tally);
  double second_value(const Independent& independent, std::size_t row, std::size_t index,
                      const Result& result) const;

  Chapter* chapter_;
  std::string name_;
  Modes modes_;
  PrintedTable printed_;
  PrintedTable ours_;
  Words quoted_;
  Tally cells_;
};

}  // namespace quasibound::report
