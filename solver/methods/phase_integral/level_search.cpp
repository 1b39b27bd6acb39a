#include "methods/phase_integral/level_search.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "methods/wkb/bohr_sommerfeld.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// Of the leading level, from which the search starts. The corrections are of this size.
constexpr int leading_bits = 7;

/// The polynomial through values at equal steps about 0: three or five of them.
Series<double> interpolant(const std::vector<double>& f) {
  if (f.size() == 3) return {f[1], (f[2] - f[0]) / 2, (f[2] + f[0]) / 2 - f[1]};
  const double near_even = f[3] + f[1] - 2 * f[2];
  const double far_even = f[4] + f[0] - 2 * f[2];
  return {f[2], (8 * (f[3] - f[1]) - (f[4] - f[0])) / 12, (16 * near_even - far_even) / 24,
          (f[4] - f[0] - 2 * (f[3] - f[1])) / 12, (far_even - 4 * near_even) / 24};
}

/// E - V cancels by the size of E over the spacing. On the contours each term cancels by a few bits
/// more than the one before, and the last has to keep three digits.
int contour_bits(int terms, double energy_over_spacing) {
  constexpr int kept_bits = 8;
  constexpr int bits_per_term = 3;
  const int bits = kept_bits + bits_per_term * std::max(terms, 8) +
                   static_cast<int>(std::log2(1 + abs(energy_over_spacing)));
  return terms > short_series_terms ? std::max(bits, precision_bits<double>() + 1) : bits;
}

/// Adds a share of what a resummed series has over the plain one.
void add_excess(PhaseAndLoss& sum, double share, const PhaseAndLoss& resummed,
                const PhaseAndLoss& plain) {
  sum.phase += share * (resummed.phase - plain.phase);
  for (const int side : {0, 1}) {
    const Transmission& better = resummed.sides[side];
    const Transmission& base = plain.sides[side];
    // A layer changes the factor too.
    const double gain = base.factor == 0 ? 0 : log(better.factor / base.factor);
    sum.sides[side].exponent += share * (better.exponent - base.exponent - gain / 2);
  }
}

/// The zero of the Pade approximant [2/poles] of c that continues the zero of its tangent.
Complex<double> pade_zero(const Series<Complex<double>>& c, int poles) {
  std::array<Complex<double>, 2> q{};
  if (poles == 1) q[0] = -c[3] / c[2];
  if (poles == 2) {
    const Complex<double> determinant = c[2] * c[2] - c[1] * c[3];
    q = {(c[1] * c[4] - c[2] * c[3]) / determinant, (c[3] * c[3] - c[2] * c[4]) / determinant};
  }
  const Complex<double> linear = c[1] + c[0] * q[0];
  const Complex<double> quadratic = c[2] + c[1] * q[0] + c[0] * q[1];
  const Complex<double> root = sqrt(1 - c[0] * quadratic * 4 / (linear * linear));
  const Complex<double> near = -c[0] * 2 / (linear * (1 + root));
  const Complex<double> far = -c[0] * 2 / (linear * (1 - root));
  // The nearer one may be the partner of a spurious pole.
  const Complex<double> tangent = -c[0] / c[1];
  return poles > 0 && abs(far - tangent) < abs(near - tangent) ? far : near;
}

}  // namespace

LevelSearch::LevelSearch(const RadialProblem& problem, PotentialWell& well, int most_terms,
                         double clearance)
    : problem_(problem),
      well_(well),
      centre_(to_double(quantised_energy(well, 1, leading_bits))),
      leading_(well.actions(centre_)),
      periods_(well, contour_bits(most_terms, centre_ / spacing()), clearance) {
  draw_contours();
  approach(std::min(most_terms, 2));
}

void LevelSearch::prepare_for(int terms) {
  periods_.set_bits(contour_bits(terms, centre_ / spacing()));
}

void LevelSearch::draw_contours() {
  drawn_at_ = centre_;
  room_ = std::min({well_.rim() - centre_, centre_ - well_.bottom().potential, 2 * spacing()});
  phase_.emplace(problem_, well_, periods_, centre_, leading_);
}

void LevelSearch::approach(int count) {
  constexpr int most_moves = 20;
  constexpr double contour_reach = 0.1;  // of the room: the turning points keep their clearance
  constexpr double longest_move = 0.7;   // of the way to the bottom or the rim
  constexpr double least_room = 1e-3;    // in spacings; nearer the top the terms cancel to noise
  for (int move = 0; move < most_moves && well_.rim() - centre_ > least_room * spacing(); ++move) {
    const double change = root_of(plain_stencil(count, 1, Wanted::phase), false).offset;
    if (!isfinite(change)) break;
    centre_ += std::clamp(change, (well_.bottom().potential - centre_) * longest_move,
                          (well_.rim() - centre_) * longest_move);
    if (abs(centre_ - drawn_at_) < contour_reach * room_) return;
    leading_ = well_.actions(centre_);
    draw_contours();
  }
  throw Failure(fmt::format("the corrected action has no level {} below the barrier",
                            well_.level().overtone));
}

// A layer gives the phase only up to a multiple of pi, which is taken from the leading action.
bool LevelSearch::counts_nodes_surely() const {
  constexpr double most_shift = 0.4;
  const double nodes = to_double(leading_.well) / pi<double>() + (centre_ - drawn_at_) / spacing();
  return !phase_->layer() || abs(nodes - well_.level().overtone - 0.5) < most_shift;
}

// A power of two, so that the energies are evenly spaced in spite of rounding. Three energies give
// a slope good to the square of the share, and five have to reach towards a broad level.
double LevelSearch::step_for(int reach) const {
  const double share = reach == 1 ? 1.0 / 2048 : 1.0 / 16;
  const double least = 2 * epsilon<double>() * abs(centre_);
  return std::exp2(std::floor(std::log2(std::max(share * room_, least))));
}

LevelSearch::Stencil LevelSearch::plain_stencil(int count, int reach, Wanted wanted) {
  Stencil stencil;
  for (int k = -reach; k <= reach; ++k) {
    stencil.push_back(phase_->at(centre_ + k * step_for(reach), std::array{count}, wanted).front());
  }
  return stencil;
}

// Only the curvature comes from the first, plain sum. What the others add to it is taken as linear
// in E: the approximants wander by their error, which higher differences would magnify far from the
// real axis. The line joins the two ends, and is moved to pass through the middle of five energies.
std::vector<LevelSearch::Stencil> LevelSearch::stencils(std::span<const int> counts, int reach,
                                                        Wanted wanted) {
  const Stencil plain = plain_stencil(counts.front(), reach, wanted);
  std::vector<Stencil> all(counts.size(), plain);
  for (const int node : {-reach, 0, reach}) {
    if (node == 0 && reach == 1) continue;
    const auto sums = phase_->at(centre_ + node * step_for(reach), counts, wanted);
    const double mean_share = reach == 1 ? 0.5 : 0;
    for (int k = -reach; k <= reach; ++k) {
      const double share = node == 0 ? 1 : mean_share + k / (2.0 * node);
      for (std::size_t j = 0; j < counts.size(); ++j) {
        add_excess(all[j][reach + k], share, sums[j], plain[reach + node]);
      }
    }
  }
  return all;
}

std::vector<ComplexLevel> LevelSearch::levels(std::span<const int> counts) {
  constexpr double narrow_below = 1e-4;  // the width is then of first order in the transmission
  constexpr double broad_above = 0.02;   // a parabola then misses the root by 1e-4 of the width
  double transmission = 0;
  for (const auto& barrier : leading_.barrier) {
    if (barrier) transmission += exp(-2 * to_double(*barrier));
  }
  const bool narrow = transmission < narrow_below;
  std::vector<ComplexLevel> found;
  for (const Stencil& stencil : stencils(counts, transmission > broad_above ? 2 : 1,
                                         narrow ? Wanted::phase : Wanted::both)) {
    ComplexLevel& level = found.emplace_back(root_of(stencil, !narrow));
    // The correction to the plain sum has a curvature of its own.
    const double span = abs(level.offset) + abs(to_double(level.width())) + step_for(1);
    level.extrapolation += abs(level.offset - found.front().offset) * square(span / room_);
  }
  if (narrow && (leading_.barrier[0] || leading_.barrier[1])) add_narrow_widths(counts, found);
  return found;
}

ComplexLevel LevelSearch::root_of(const Stencil& stencil, bool with_loss) const {
  const auto fitted = [&](const auto& value) {
    std::vector<double> values(stencil.size());
    std::ranges::transform(stencil, values.begin(), value);
    return interpolant(values);
  };
  const double goal = pi<double>() * (well_.level().overtone + 0.5);
  const Series<double> phase = fitted([&](const PhaseAndLoss& at) { return at.phase - goal; });
  Series<Complex<double>> condition(phase.begin(), phase.end());
  for (int side = 0; with_loss && side < 2; ++side) {
    const Series<double> loss =
        fitted([&](const PhaseAndLoss& at) { return log1p(at.sides[side].value()) / 4; });
    for (int k = 0; k < length(loss); ++k) condition[k].im += loss[k];
  }
  const int reach = length(stencil) / 2;
  const double step = step_for(reach);
  const Complex<double> root = pade_zero(condition, 2 * reach - 2);
  // The root of one degree less is further off, by about the distance over the room.
  const Complex<double> rougher =
      reach == 1 ? -condition[0] / condition[1] : pade_zero(condition, 1);
  const double span = std::min(1.0, std::max(abs(root), 1.0) * step / room_);
  ComplexLevel level{.offset = root.re * step,
                     .spacing = pi<double>() * step / sum_at(derivative(phase), root.re),
                     .extrapolation = abs(root - rougher) * span * step,
                     .slope_error = std::pow(span, 2 * reach)};
  if (with_loss && root.im != 0) {
    level.slope_error =
        level.extrapolation / abs(root.im * step) + std::pow(step / room_, 2 * reach);
  }
  if (!with_loss) return level;
  // The width is shared as the losses are at the level, which is not the middle of the stencil.
  std::array<Transmission, 2> sides = stencil[reach].sides;
  for (const int side : {0, 1}) {
    if (sides[side].factor == 0) continue;
    const Series<double> exponent =
        fitted([&](const PhaseAndLoss& at) { return at.sides[side].exponent; });
    sides[side].exponent = sum_at(exponent, root.re);
  }
  for (const int side : {0, 1}) {
    if (sides[side].factor == 0) continue;
    level.widths[side] = sides[side].loss() / (sides[0].loss() + sides[1].loss()) * root.im * step;
  }
  return level;
}

// Im E = -ln(1 + T) / (4 dI/dE). T is found at the last level, and moved to the others by dK/dE.
void LevelSearch::add_narrow_widths(std::span<const int> counts, std::vector<ComplexLevel>& found) {
  const double energy = centre_ + found.back().offset;
  const std::vector<PhaseAndLoss> sums = phase_->at(energy, counts, Wanted::loss);
  for (std::size_t j = 0; j < counts.size(); ++j) {
    for (const int side : {0, 1}) {
      if (!leading_.barrier[side]) continue;
      Transmission passed = sums[j].sides[side];
      passed.exponent -= leading_.barrier_slope[side] * (found[j].offset - (energy - centre_));
      found[j].widths[side] = passed.loss() * (-found[j].spacing / pi<double>());
    }
  }
}

}  // namespace quasibound
