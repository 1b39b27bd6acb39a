#include "spectra/solve/refinement.hpp"

#include <fmt/core.h>

#include "methods/converged/direct.hpp"
#include "models/approximation.hpp"
#include "spectra/request/request.hpp"
#include "spectra/request/units.hpp"
#include "spectra/solve/dispatch.hpp"
#include "spectra/solve/rounding.hpp"

namespace quasibound {
namespace {

/// An approximation aims at so many digits more than are asked for, and the next at so many more.
constexpr int spare_approximation_digits = 3;
constexpr int approximation_step = 2;
constexpr int first_mode_digits = first_approximation_digits - spare_approximation_digits;

/// The scale on which modes differ, within a small factor. Levels crowd towards the field's mass.
double rough_spacing(const Point& omega, double mass) {
  return std::min(abs(omega), abs(omega - mass)) / 4;
}

/// The mode of a problem that is next to this one of a very similar problem.
Estimate followed_mode(const RadialProblem& problem, const Estimate& from,
                       const Settings& settings) {
  Shooting shooting(problem);
  const Landscape& landscape = shooting.landscape();
  const Point omega = to_double(from.omega);
  const Seed seed{omega, rough_spacing(omega, problem.mass.to_double())};
  const bool narrow = is_narrow(omega);
  const bool leaks = from.omega.im != 0;
  Located mode{.seed = narrow ? seed.in_energy() : seed,
               .matching = {.right = {Side::right, leaks}},
               .open_ends = leaks ? 1 : 0};

  const int outermost = length(problem.pieces) - 1;
  std::vector<Place> places{{0, landscape.typical_place(0)},
                            {outermost, landscape.lower_end(outermost)}};
  for (const Well& well : landscape.wells()) {
    if (narrow && well.bottom > 0) places.push_back(landscape.landmarks()[well.bottom].place);
  }

  mode.matching.place = places.front();
  mode.matching = best_matching(shooting, mode.matching, mode.seed.beside(), places);
  return direct(shooting, mode, settings);
}

/// Re omega, Im omega and the properties.
using Figures = std::vector<BigFloat>;

Figures figures_of(const Estimate& mode, const Approximation& spacetime) {
  Figures figures{mode.omega.re, mode.omega.im};
  for (const auto& [name, value] : spacetime.properties) figures.push_back(value);
  return figures;
}

void add_distances(const Figures& x, const Figures& y, Figures& sums) {
  sums.resize(x.size());
  for (std::size_t k = 0; k < x.size(); ++k) sums[k] += abs(x[k] - y[k]);
}

/// The significant digits that the errors leave in the worst of the first `count` figures.
double digits_left(const Figures& values, const Figures& errors, std::size_t count) {
  double least = HUGE_VAL;
  for (std::size_t k = 0; k < count; ++k) {
    if (errors[k] == 0) continue;
    const double first_place = std::floor(log2_abs(values[k]) * std::log10(2));
    least = std::min(least, first_place + 1 - log2_abs(errors[k]) * std::log10(2));
  }
  return least;
}

class Refinement {
 public:
  Refinement(const Model& model, const Case& mode, const Settings& settings, const Estimate& first)
      : model_(model),
        mode_(mode),
        settings_{.digits = settings.digits, .arithmetic = settings.arithmetic},
        spacetime_(model.approximate(mode, digits_, 0)),
        estimate_(first) {
    const WorkingPrecision precision(filled_limbs(bits_for_digits(2 * settings.digits + 20)));
    if (spacetime_.readings > 0) {
      compare_readings();
    } else {
      converge();
    }
    // Two approximations may share a part of their errors.
    estimate_.re_error += 2 * errors_[0];
    estimate_.im_error += 2 * errors_[1];
    estimate_.doubtful = first.doubtful;
    estimate_.note = first.note;
    estimate_.work.evaluations = evaluations_ + first.work.evaluations;
    if (spacetime_.readings > 0) append_note(estimate_.note, table_note(settings.digits));
  }

  const Estimate& estimate() const { return estimate_; }
  const Approximation& spacetime() const { return spacetime_; }

 private:
  Estimate followed_to(const Approximation& other) {
    Estimate found = followed_mode(other.problem, estimate_, settings_);
    evaluations_ += found.work.evaluations;
    return found;
  }

  /// Moves on to the approximation of so many digits, and returns the size of that step.
  Figures step_to(int digits) {
    // A root that moves by more of the spacing may be an artefact, or another mode.
    constexpr double widest_step = 0.05;
    const Figures before = figures_of(estimate_, spacetime_);
    const Point omega = to_double(estimate_.omega);
    spacetime_ = model_.approximate(mode_, digits_ = digits, 0);
    estimate_ = followed_to(spacetime_);
    if (abs(to_double(estimate_.omega) - omega) >
        widest_step * rough_spacing(omega, spacetime_.problem.mass.to_double()))
      throw Failure("the mode is too sensitive to the structure of the star to be identified");
    Figures step;
    add_distances(before, figures_of(estimate_, spacetime_), step);
    return step;
  }

  void converge() {
    constexpr int most_steps = 4;
    if (settings_.digits > first_mode_digits)
      step_to(settings_.digits + spare_approximation_digits);
    int more = approximation_step;
    for (int step = 0; step < most_steps; ++step) {
      errors_ = step_to(digits_ + more);
      const double lacking =
          settings_.digits + 1 -
          digits_left(figures_of(estimate_, spacetime_), errors_, errors_.size());
      if (lacking <= 0) return;
      // For a high mode the error may be that of the fit itself, and not its square.
      if (step % 2 == 0 && lacking > approximation_step)
        step_to(digits_ + 2 * static_cast<int>(std::min<double>(lacking, digits_)));
      more = approximation_step + 1;
    }
    throw Failure(
        fmt::format("two approximations of the star do not agree to {} digits", settings_.digits));
  }

  void compare_readings() {
    // The data are doubles, and a root in double cannot show a smaller change.
    constexpr double least_error = 1e-13;
    constexpr int most_digits = 13;
    const int wanted = std::clamp(settings_.digits, first_mode_digits, most_digits);
    settings_.digits = first_mode_digits;
    const Figures first = figures_of(estimate_, spacetime_);
    Figures spread;
    for (int reading = 1; reading <= spacetime_.readings; ++reading) {
      const Approximation other = model_.approximate(mode_, digits_, reading);
      add_distances(first, figures_of(followed_to(other), other), spread);
    }
    settings_.digits = wanted;
    errors_ = step_to(digits_ + approximation_step);
    for (std::size_t k = 0; k < first.size(); ++k)
      errors_[k] += (spread[k] + abs(first[k]) * least_error) / 2;
  }

  std::string table_note(int digits) const {
    const Figures values = figures_of(estimate_, spacetime_);
    const double left =
        std::floor(digits_left(values, {estimate_.re_error, estimate_.im_error}, 2));
    Words parts;
    if (left < digits) parts.push_back(fmt::format("omega to {:.0f} digits", std::max(left, 0.0)));
    std::size_t k = 2;
    for (const auto& [name, value] : spacetime_.properties)
      parts.push_back(fmt::format("{} to +-{:.2g}", name, 2 * to_double(errors_[k++])));
    return "interpolation fixes " + joined(parts);
  }

  const Model& model_;
  const Case& mode_;
  Settings settings_;
  int digits_ = first_approximation_digits;
  Approximation spacetime_;
  Estimate estimate_;
  Figures errors_;
  int evaluations_ = 0;
};

void add_properties(const Approximation& spacetime, int digits, Result& result) {
  for (const auto& [name, value] : spacetime.properties)
    result.properties[name] = to_decimal(value, digits);
  if (!spacetime.solar_masses || result.status == Status::failed) return;
  result.properties["frequency_hz"] = frequency_in_hertz(result.re, *spacetime.solar_masses);
  if (const auto time = efolding_seconds(result.im, *spacetime.solar_masses))
    result.properties["efolding_time_s"] = *time;
}

/// A local series sees the derivatives of fitted polynomials, of which its own error knows nothing.
Estimate with_true_errors(Estimate approximate, const Estimate& converged) {
  const Complex<BigFloat> miss = approximate.omega - converged.omega;
  approximate.re_error = std::max(approximate.re_error, abs(miss.re) + converged.re_error);
  approximate.im_error = std::max(approximate.im_error, abs(miss.im) + converged.im_error);
  return approximate;
}

}  // namespace

Result refined_result(const Model& model, const Case& mode, const Settings& settings,
                      const Estimate& first) {
  const Refinement refinement(model, mode, settings, first);
  Result result = rounded(refinement.estimate(), settings.digits);
  add_properties(refinement.spacetime(), settings.digits, result);
  return result;
}

Result approximated_result(const Model& model, const Case& mode, const Settings& settings) {
  std::optional<Approximation> first;
  Result result;
  try {
    first = model.approximate(mode, first_approximation_digits, 0);
    if (settings.method == Method::proved)
      throw Failure("there are no proofs for a spacetime that is found numerically");
    const Level level = level_of(mode);
    std::optional<Estimate> own;
    if (settings.method != Method::automatic && settings.method != Method::direct)
      own = estimate_level(first->problem, level, settings);
    const Refinement refinement(
        model, mode, settings,
        estimate_level(first->problem, level, {.digits = first_mode_digits}));
    const Estimate& converged = refinement.estimate();
    result = rounded(own ? with_true_errors(*own, converged) : converged, settings.digits);
    add_properties(refinement.spacetime(), settings.digits, result);
  } catch (const Failure& failure) {
    result.note = failure.what();
    if (first) add_properties(*first, std::min(settings.digits, first_mode_digits), result);
    if (first && settings.method == Method::automatic && first->problem.mass.is_zero() &&
        level_of(mode).spectrum == Spectrum::trapped)
      append_note(result.note, "the w-modes are --spectrum ringdown");
  }
  if (first) append_note(result.note, first->problem.findings);
  return result;
}

}  // namespace quasibound
