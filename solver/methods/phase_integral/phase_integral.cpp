#include "methods/phase_integral/phase_integral.hpp"

#include <fmt/core.h>

#include "methods/phase_integral/borel_sum.hpp"
#include "methods/phase_integral/truncation_error.hpp"
#include "methods/wkb/leaking_level.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// Where the error exceeds these shares of the width or of the spacing, an approximant may have a
/// pole nearby. More terms are then taken, and the median of their sums.
constexpr double unsettled_width = 0.015;
constexpr double unsettled_level = 0.0015;

/// The barrier of l = 0 before a rotating hole needs the longest series, at ten times the cost.
/// Elsewhere a median of so many is hardly better.
int terms_for_median(const RadialProblem& problem) {
  constexpr int longest_series = 16;
  return problem.frequency_dependent ? longest_series : short_series_terms;
}

bool is_settled(const AssessedLevel& found) {
  return found.width_error < unsettled_width &&
         found.energy_error < unsettled_level * found.level.spacing;
}

/// Adds the errors that no order of the series shows.
void add_common_errors(AssessedLevel& found, const LevelSearch& search, PotentialWell& well) {
  const ComplexLevel& level = found.level;
  const double width = abs(to_double(level.width()));
  // A level that lies near one of another well is pushed by less than their splitting.
  const double splitting = search.phase().passes_another_well() || !search.phase().layer()
                               ? 2 * exp(-search.leading().to_other_well) / pi<double>()
                               : 0;
  // E - V is rounded on the contours, and the phase is summed in double.
  constexpr double roundings = 2;
  const double rounding = roundings * (search.rounding() * abs(search.centre()) +
                                       pi<double>() * epsilon<double>() * level.spacing *
                                           to_double(search.leading().well));
  // Tunnelling shifts the level by about its width, and that is known no better than the width.
  constexpr double subdominant_margin = 2;  // an approximant gives a residue within this factor
  const double subdominant = subdominant_margin * search.phase().subdominant_phase() / pi<double>();
  found.energy_error += width * found.width_error + level.extrapolation +
                        (splitting + subdominant) * level.spacing + rounding;
  found.width_error += level.slope_error;
  for (const Side side : {Side::left, Side::right}) {
    const std::optional<BigFloat>& share = level.widths[index_of(side)];
    if (!share || level.width() == 0) continue;
    // The transmission moves with the level: through K, and through sigma where that is near 0.
    const double energy = search.centre() + level.offset;
    const double sigma = well.horizon_exponent(side, energy).value_or(1);
    const double moved = well.horizon_exponent(side, energy + found.energy_error).value_or(1);
    found.width_error +=
        abs(to_double(*share / level.width())) *
        (2 * search.leading().barrier_slope[index_of(side)] * subdominant * level.spacing +
         abs(moved / sigma - 1));
  }
  if (search.phase().passes_another_well()) {
    // The wave is reflected there, and may resonate.
    constexpr double unknown_width = 3;
    found.width_error += unknown_width;
  }
}

void add_notes(Estimate& estimate, const AssessedLevel& found, const LevelSearch& search) {
  constexpr double doubtful_width_error = 0.5;  // the width then has no digit
  if (search.phase().passes_another_well()) {
    estimate.note = "another well lies on the way out, and its reflection is left out";
  } else if (found.width_error > doubtful_width_error && found.level.width() != 0) {
    estimate.note = "neighbouring orders disagree on the width";
  } else if (!search.counts_nodes_surely()) {
    estimate.note = "the junction shifts the levels so far that n may be off by one";
  }
  estimate.doubtful = !estimate.note.empty();
  const std::optional<JunctionLayer>& layer = search.phase().layer();
  if (layer && layer->edge(Side::left).r != layer->edge(Side::right).r) {
    append_note(estimate.note,
                fmt::format("the wave is integrated numerically from r = {:.3g} to {:.3g}",
                            layer->edge(Side::left).r, layer->edge(Side::right).r));
  }
}

}  // namespace

Estimate phase_integral(const RadialProblem& problem, const Level& level, const Settings& settings,
                        double clearance) {
  const WorkingPrecision precision(stand_in_bits);
  const RadialProblem leading = leading_problem(problem);
  constexpr int leading_digits = 4;  // the real axis only guides and checks the contours
  PotentialWell well(leading, level, {.digits = leading_digits, .arithmetic = settings.arithmetic});
  const int terms = settings.order.value_or(default_phase_terms);
  LevelSearch search(problem, well, terms, clearance);
  AssessedLevel found =
      terms <= most_plain_terms ? by_plain_sum(search, terms) : by_borel_sum(search, terms);
  if (!settings.order && !is_settled(found)) {
    const int most = terms_for_median(problem);
    search.prepare_for(most);
    found = by_median(search, most);
  }
  add_common_errors(found, search, well);

  const BigFloat energy = BigFloat(search.centre()) + found.level.offset;
  Estimate estimate =
      leaking_level(energy, found.level.widths, found.energy_error, found.width_error);
  if (energy > 0) {
    // A broad level is not small beside its energy.
    const Complex<BigFloat> omega = sqrt(Complex<BigFloat>(energy, found.level.width()));
    for (auto* share : {&estimate.im_left, &estimate.im_right}) {
      if (*share) **share *= omega.im / estimate.omega.im;
    }
    estimate.omega = omega;
  }
  estimate.work.terms = found.terms;
  add_notes(estimate, found, search);
  note_other_wells(well, to_double(energy), estimate);
  if (!isfinite(estimate.omega) || !isfinite(estimate.re_error) || !isfinite(estimate.im_error)) {
    throw Failure(fmt::format("the resummed actions of {} terms diverge", found.terms));
  }
  return estimate;
}

}  // namespace quasibound
