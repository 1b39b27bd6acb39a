#pragma once

// What the tests of charged and vector fields share.

#include "spectra/request/request.hpp"
#include "spectra/solve/fast_route.hpp"
#include "tests/support/check.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {

/// Compares every kernel with `direct`, which counts nodes, follows its own condition in the mass,
/// and here ends in MPFR. Each kernel has to answer this share of the cases.
inline void check_kernels_against_direct(std::vector<Case> modes, double least_share) {
  for (Case& mode : modes) mode = completed(mode);
  const std::vector<Result> checks =
      solve_all(modes, {.method = Method::direct, .digits = 13, .arithmetic = Arithmetic::mpfr});
  for (const heun::Kernel& kernel : heun::kernels()) {
    std::vector<std::optional<Result>> quick(modes.size());
    fast_results(modes, {.digits = 11}, quick, kernel);
    double answered = 0;
    for (std::size_t k = 0; k < modes.size(); ++k) {
      BOOST_TEST(checks[k].status == Status::ok, "case " << k << ": " << checks[k].note);
      if (!quick[k]) continue;
      ++answered;
      BOOST_TEST(agree(quick[k].value_or(Result{}), checks[k]), kernel.name << " in case " << k);
    }
    BOOST_TEST(answered >= least_share * static_cast<double>(modes.size()));
  }
}

}  // namespace quasibound
