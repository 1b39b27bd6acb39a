#pragma once

// Where a formula is positive on the real line.
//
// Between its singular points the formula is covered by the cells of LengthScales, on each of which
// its Taylor series converges quickly. The turning points of those series cut the line into parts
// on which it is monotone, so two zeros cannot hide between samples. Signs are read in MPFR.

#include <optional>
#include <vector>

#include "numerics/analysis/singular_points.hpp"

namespace quasibound {

/// An end that is absent lies at infinity.
struct Span {
  std::optional<SingularPoint> lower{};
  std::optional<SingularPoint> upper{};

  double from() const { return lower ? lower->rough : -HUGE_VAL; }
  double to() const { return upper ? upper->rough : HUGE_VAL; }
};

/// Some place that is well inside.
double place_inside(const Span& span);

/// A span between two singular points of some formulas, or an end of the whole.
struct AnalyticSpan {
  Span span;
  bool singular_below = false;
  bool singular_above = false;
};

/// The span, cut at the singular_points of the formulas. One at an end takes the place of that end.
std::vector<AnalyticSpan> analytic_spans(const std::vector<Expression>& formulas, const Span& span);

enum class Positivity { positive, not_positive, not_real };

struct SignedSpan {
  Span span;
  Positivity positivity = Positivity::positive;
};

/// More pieces than this come from a periodic switch, which has no last one.
constexpr std::size_t most_formula_pieces = 200;

/// From left to right; neighbours differ. The ends are exact at every precision. Throws Failure
/// for more than most_formula_pieces, and for one that is too narrow for double.
std::vector<SignedSpan> signed_spans(const Expression& formula, const Span& span);

/// A constant as a place.
SingularPoint place_at(const Expression& constant);

/// The sign of a constant; 0 also if it is as small as the rounding of a 50-digit parameter.
int sign_beyond_rounding(const Expression& constant);

}  // namespace quasibound
