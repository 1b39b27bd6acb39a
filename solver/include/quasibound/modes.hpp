#pragma once

// The frequencies of long-lived modes. Units are G = c = M = 1 and the time dependence is
// exp(-i omega t), so a decaying mode has Im omega < 0. Overtones count from 0.
//
//   const Result mode = solve({"kerr", {{"a", 0.9}, {"mu", 0.3}, {"l", 1}, {"m", 1}}});

#include <complex>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "quasibound/decimal.hpp"
#include "quasibound/error.hpp"
#include "quasibound/formula.hpp"

namespace quasibound {

/// One mode of one spacetime. All names are those of the command line, without the dashes.
struct Case {
  std::string model;
  /// mu, l, n, the model's own numbers, and the named parameters of its formulas.
  std::map<std::string, Decimal, std::less<>> parameters{};
  /// f, B and areal for `metric`; V for `potential`.
  std::map<std::string, Formula, std::less<>> formulas{};
  /// Options whose values are words, such as field and spectrum.
  std::map<std::string, std::string, std::less<>> choices{};
};

enum class Method {
  automatic,  ///< converged, by the quickest sound route
  wkb,        ///< the paper: local WKB series, Pade approximant and Gamow width
  frobenius,
  direct,
  bohr_sommerfeld,
  phase_integral,
  peak_transmission,
  proved,  ///< the errors are rigorous bounds, and exactly one mode lies within them
};

enum class Arithmetic {
  tuned,  ///< the narrowest number type that holds the digits
  mpfr,   ///< MPFR throughout, as the check on the tuned path
};

/// The two forms of the Gamow width in section IV of the paper.
enum class GamowForm {
  leading,  ///< to first order in the tunnelling probability, as in its tables
  logarithmic,
};

/// The degrees of a Pade approximant.
struct PadeOrder {
  int numerator = 8;
  int denominator = 8;

  friend bool operator==(const PadeOrder&, const PadeOrder&) = default;
};

struct Settings {
  Method method = Method::automatic;
  /// Significant digits in Re omega and in Im omega, each on its own scale.
  int digits = 10;
  /// The approximant of the local series; std::nullopt lets the solver choose.
  std::optional<PadeOrder> pade = PadeOrder{};
  /// A fixed truncation for `frobenius`; without it the fraction is converged.
  std::optional<int> terms{};
  /// The number of terms in the actions of `bohr_sommerfeld` and `phase_integral`, or the WKB
  /// order at the maximum for `peak_transmission`.
  std::optional<int> order{};
  Arithmetic arithmetic = Arithmetic::tuned;
  /// For `wkb` and `bohr_sommerfeld`.
  GamowForm gamow = GamowForm::leading;

  friend bool operator==(const Settings&, const Settings&) = default;
};

enum class Status {
  ok,
  doubtful,  ///< there is a number, and the note says why not to trust it
  failed,    ///< there is no number, and the note says why
};

/// What a result cost.
struct Work {
  int evaluations = 0;  ///< of the quantisation condition
  long terms = 0;       ///< the longest series or fraction that was summed
  int bits = 0;         ///< the highest precision that was used
};

struct Result {
  Status status = Status::failed;
  /// The frequency, rounded to the digits asked for.
  Decimal re{};
  Decimal im{};
  /// Estimates of the distance from the rounded parts to the true frequency; bounds for `proved`.
  Decimal re_error{};
  Decimal im_error{};
  /// For a well that leaks both ways, the shares of `im` that leave to the left and to the right.
  std::optional<Decimal> im_left{};
  std::optional<Decimal> im_right{};
  std::string note{};
  Work work{};
  /// Figures of the spacetime that its model worked out, such as star_mass, by their column names.
  std::map<std::string, Decimal, std::less<>> properties{};

  /// The frequency in double precision. Throws std::runtime_error, with the note, if it failed.
  std::complex<double> omega() const;
};

/// Computes one mode. Throws InputError for a bad request. Safe to call from several threads.
Result solve(const Case& mode, const Settings& settings = {});

/// Computes many modes, in order, on `threads` threads (0: all cores).
std::vector<Result> solve_all(std::span<const Case> modes, const Settings& settings = {},
                              int threads = 0);

}  // namespace quasibound
