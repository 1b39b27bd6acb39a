#pragma once

// The rows of `quasibound scatter`: each case of a grid at each frequency, by each method.

#include "quasibound/scatter.hpp"
#include "spectra/scan/grid.hpp"
#include "spectra/tables/table_layout.hpp"

namespace quasibound {

class ScatterScan {
 public:
  /// The options are those of a Grid, and omega. Throws InputError.
  ScatterScan(std::string_view model, const std::vector<TypedOption>& options);

  /// The frequency varies faster than the case, and the method and its order faster still.
  struct Row {
    Job job;
    Decimal omega;
  };
  std::uint64_t size() const { return grid_.size() * omegas_.size() * methods_.size(); }
  Row row(std::uint64_t index) const;
  /// The same for all rows that differ in omega alone, counted from 0.
  std::uint64_t curve_of(std::uint64_t index) const;
  /// The options in which the curves differ, with their values in this row.
  std::string curve_name(const Row& row) const;
  std::uint64_t curves() const { return grid_.size() * methods_.size(); }

  /// Of the rows from `first` on.
  std::vector<Scattering> solve(std::uint64_t first, std::uint64_t count, int threads) const;

  TableLayout layout(Format format) const;
  void append_row(const TableLayout& layout, std::uint64_t index, const Scattering& result,
                  std::string& text) const;

 private:
  struct Way {
    Method method;
    std::optional<int> order{};
  };

  Grid grid_;
  ValueList omegas_;
  std::vector<Way> methods_;
  /// The options that stand before omega, and those that stand behind the result.
  std::vector<JobColumn> leading_;
  std::vector<JobColumn> trailing_;
};

}  // namespace quasibound
