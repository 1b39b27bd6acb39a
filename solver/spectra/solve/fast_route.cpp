#include "spectra/solve/fast_route.hpp"

#include "methods/heun/refine.hpp"
#include "models/kerr_scalar.hpp"
#include "spectra/request/request.hpp"
#include "spectra/solve/rounding.hpp"

namespace quasibound {
namespace {

/// Double precision never confirms more.
constexpr int most_double_digits = 13;

/// Beyond this the general route, whose steps lengthen with the digits, is the quicker.
constexpr int most_shooting_digits = 60;

/// None where the route does not apply.
std::optional<KerrNewmanField> field_of(const Case& mode, const Settings& settings) {
  if (settings.method != Method::automatic || settings.arithmetic != Arithmetic::tuned) return {};
  const auto recognise = find_model(mode.model).as_kerr_newman;
  std::optional<KerrNewmanField> field = recognise ? recognise(mode) : std::nullopt;
  // Below this the powers of mu in the condition leave the range of double.
  static const Decimal lightest = "1e-15";
  if (!field || field->mass < lightest) return {};
  if (!field->repulsion.is_zero() && field->mass - field->repulsion < lightest) return {};
  return field;
}

heun::Task<double> task_of(const KerrNewmanField& field, const Case& mode, double tolerance) {
  const auto family = HeunFamily<DoubleDouble>::of(
      to_double_double(field.spin), to_double_double(field.charge_squared),
      to_double_double(field.mass), field.l, field.m, to_double_double(field.repulsion),
      is_extremal(field));
  return {family.mapped([](const DoubleDouble& x) { return x.hi; }),
          static_cast<double>(whole_number(mode, "n")), tolerance,
          1.0 * field.polarization.value_or(0)};
}

/// Where the field turns with the hole, so that tau < 0, the series get the width as a difference
/// that cancels to exp(-2 pi min(epsilon, -tau)) of its terms.
bool width_cancels(const HeunFamily<double>& family) {
  constexpr double most_exponent = 1.2;  // which costs over three digits
  const double epsilon = 2 * family.mass - family.repulsion;
  return std::min(epsilon, epsilon - family.detuning) > most_exponent;
}

/// The series are expansions about two distinct horizons.
bool has_series(const KerrNewmanField& field, const HeunFamily<double>& family) {
  return !field.polarization && family.gap > 0;
}

/// The rows that still lack a result.
struct OpenRows {
  std::vector<heun::Task<double>> tasks;
  std::vector<std::size_t> places;
  std::vector<std::string> findings;

  void add(const heun::Task<double>& task, std::size_t place, std::string finding) {
    tasks.push_back(task);
    places.push_back(place);
    findings.push_back(std::move(finding));
  }
};

/// Fills in the results that one search gives. The rows that it cannot label, and those whose
/// digits it cannot confirm, are added to two other lists.
template <class Outcome>
void attempt(void (*search)(const heun::Task<double>*, Outcome*, int), OpenRows& rows, int digits,
             std::span<std::optional<Result>> results, OpenRows& unlabelled, OpenRows& blurred) {
  // The rounding errors are followed as squares, which underflow below this.
  constexpr double narrowest = 1e-110;
  std::vector<Outcome> found(rows.tasks.size());
  search(rows.tasks.data(), found.data(), static_cast<int>(found.size()));
  for (std::size_t k = 0; k < found.size(); ++k) {
    const auto& [omega, error] = found[k].appraisal;
    std::optional<Result>& result = results[rows.places[k]];
    if (found[k].labelled > 0) {
      if (abs(omega.im) < narrowest) continue;
      result = rounded_if_sharp(omega, error, digits);
    }
    if (result) {
      result->note = std::move(rows.findings[k]);
      result->work = {static_cast<int>(found[k].evaluations), static_cast<long>(found[k].depth),
                      precision_bits<double>()};
    } else {
      (found[k].labelled > 0 ? blurred : unlabelled)
          .add(rows.tasks[k], rows.places[k], std::move(rows.findings[k]));
    }
  }
}

/// The roots in double, if this search can label them.
template <class Outcome>
auto labelled_roots(void (*search)(const heun::Task<double>*, Outcome*, int),
                    const heun::Task<double>& task) {
  Outcome found;
  search(&task, &found, 1);
  return found.labelled > 0 ? std::optional(found.roots) : std::nullopt;
}

}  // namespace

void fast_results(std::span<const Case> modes, const Settings& settings,
                  std::span<std::optional<Result>> results, const heun::Kernel& kernel) {
  if (settings.digits > most_double_digits) return;
  // Half of the least error that rounded_if_sharp allows.
  const double tolerance = 0.05 * std::pow(10.0, -settings.digits);
  OpenRows for_series;
  OpenRows for_shooting;
  OpenRows axial_vectors;
  OpenRows polar_vectors;
  for (std::size_t k = 0; k < modes.size(); ++k) {
    if (auto field = field_of(modes[k], settings)) {
      const heun::Task<double> task = task_of(*field, modes[k], tolerance);
      OpenRows& scalars = has_series(*field, task.family) && !width_cancels(task.family)
                              ? for_series
                              : for_shooting;
      OpenRows& vectors = task.polarization == 0 ? axial_vectors : polar_vectors;
      (field->polarization ? vectors : scalars).add(task, k, std::move(field->findings));
    }
  }
  OpenRows for_steps;
  OpenRows declined;
  attempt(kernel.sum_series, for_series, settings.digits, results, for_shooting, for_shooting);
  attempt(kernel.shoot, for_shooting, settings.digits, results, for_steps, declined);
  attempt(kernel.shoot_stepwise, for_steps, settings.digits, results, declined, declined);
  for (OpenRows* vectors : {&axial_vectors, &polar_vectors})
    attempt(kernel.shoot_vector, *vectors, settings.digits, results, declined, declined);
}

std::optional<Result> wide_result(const Case& mode, const Settings& settings) {
  const auto field = field_of(mode, settings);
  if (!field) return {};
  const heun::Kernel kernel = heun::portable_kernel();
  const heun::Task<double> task = task_of(*field, mode, 0);
  std::optional<Estimate> estimate;
  if (const auto roots = has_series(*field, task.family) ? labelled_roots(kernel.sum_series, task)
                                                         : std::nullopt) {
    estimate = heun::refined(*field, *roots, settings.digits);
  }
  if (!estimate && settings.digits <= most_shooting_digits) {
    auto roots = labelled_roots(field->polarization ? kernel.shoot_vector : kernel.shoot, task);
    if (!roots && !field->polarization) roots = labelled_roots(kernel.shoot_stepwise, task);
    if (roots) estimate = heun::refined(*field, *roots, settings.digits);
  }
  if (!estimate) return {};
  estimate->note = field->findings;
  return rounded(*estimate, settings.digits);
}

}  // namespace quasibound
