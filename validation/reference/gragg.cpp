#include "validation/reference/gragg.hpp"

#include <optional>

#include "numerics/failure.hpp"

namespace quasibound::report {
namespace {

/// On a step of a fitting length each level gains two digits or more.
int gragg_levels(int digits) { return digits / 2 + 4; }

OdeState midpoint_rule(const OdeSlopes& slopes, const BigComplex& from, const BigComplex& length,
                       const OdeState& start, int substeps) {
  const BigComplex step = length / substeps;
  OdeState before = start;
  OdeState now = start;
  for (int k = 0; k < substeps; ++k) {
    const OdeState slope = slopes(from + step * k, now);
    const BigComplex span = k == 0 ? step : step * 2;
    for (std::size_t j = 0; j < now.size(); ++j) before[j] += span * slope[j];
    std::swap(before, now);
  }
  return now;
}

std::optional<OdeState> extrapolated_midpoints(const OdeSlopes& slopes, const BigComplex& from,
                                               const BigComplex& length, const OdeState& start,
                                               int digits) {
  const BigFloat tolerance(Decimal(false, "1", -digits));
  std::vector<OdeState> tableau;
  for (int level = 1; level <= gragg_levels(digits); ++level) {
    tableau.push_back(midpoint_rule(slopes, from, length, start, 2 * level));
    const OdeState earlier = tableau.front();
    bool settled = level > 1;
    for (std::size_t j = 0; j < start.size(); ++j) {
      // Neville's scheme in the square of the step.
      for (int k = level - 1; k > 0; --k) {
        tableau[k - 1][j] =
            tableau[k][j] + (tableau[k][j] - tableau[k - 1][j]) * (k * k) / (level * level - k * k);
      }
      const BigComplex& best = tableau.front()[j];
      settled = settled && abs(best - earlier[j]) < tolerance * (abs(best) + abs(start[j]));
    }
    if (settled) return tableau.front();
  }
  return std::nullopt;
}

}  // namespace

// The extrapolation loses a little over a bit with each level.
int gragg_bits(int digits) { return bits_for_digits(digits) + 2 * gragg_levels(digits); }

OdeState gragg_step(const OdeSlopes& slopes, const BigComplex& from, const BigComplex& to,
                    const OdeState& y, int digits) {
  constexpr int most_parts = 256;
  OdeState now = y;
  for (int parts = 1, done = 0; done < parts;) {
    const BigComplex length = (to - from) / parts;
    if (auto next = extrapolated_midpoints(slopes, from + length * done, length, now, digits)) {
      now = std::move(*next);
      ++done;
    } else {
      parts *= 2;
      done *= 2;
      if (parts > most_parts) throw Failure("the extrapolation does not converge");
    }
  }
  return now;
}

}  // namespace quasibound::report
