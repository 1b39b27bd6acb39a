#include "spectra/solve/fast_route.hpp"

#include "methods/hypergeometric/refine.hpp"
#include "spectra/request/request.hpp"
#include "spectra/solve/rounding.hpp"

namespace quasibound {
namespace {

using hypergeometric::KernelResult;
using hypergeometric::KernelTask;

/// Double precision never confirms more.
constexpr int most_double_digits = 13;

/// None where the expansion does not apply.
std::optional<KerrNewmanField> field_of(const Case& mode, const Settings& settings) {
  if (settings.method != Method::automatic || settings.arithmetic != Arithmetic::tuned) return {};
  const auto recognise = find_model(mode.model).as_kerr_newman;
  std::optional<KerrNewmanField> field = recognise ? recognise(mode) : std::nullopt;
  // Below this the powers of mu in the condition leave the range of double.
  static const Decimal lightest = "1e-15";
  if (field && field->mass < lightest) field.reset();
  return field;
}

KernelTask task_of(const KerrNewmanField& field, const Case& mode) {
  const auto family = HeunFamily<DoubleDouble>::of(to_double_double(field.spin),
                                                   to_double_double(field.charge_squared),
                                                   to_double_double(field.mass), field.l, field.m);
  return {family.mapped([](const DoubleDouble& x) { return x.hi; }),
          static_cast<double>(whole_number(mode, "n"))};
}

}  // namespace

void fast_results(std::span<const Case> modes, const Settings& settings,
                  std::span<std::optional<Result>> results, const hypergeometric::Kernel& kernel) {
  if (settings.digits > most_double_digits) return;
  std::vector<KernelTask> tasks;
  std::vector<std::size_t> places;
  std::vector<std::string> findings;
  for (std::size_t k = 0; k < modes.size(); ++k) {
    if (auto field = field_of(modes[k], settings)) {
      tasks.push_back(task_of(*field, modes[k]));
      findings.push_back(std::move(field->findings));
      places.push_back(k);
    }
  }
  std::vector<KernelResult> found(tasks.size());
  kernel.solve(tasks.data(), found.data(), static_cast<int>(tasks.size()));
  for (std::size_t k = 0; k < found.size(); ++k) {
    const auto& [omega, error] = found[k].appraisal;
    // The rounding errors are followed as squares, which underflow below this.
    constexpr double narrowest = 1e-110;
    if (!found[k].labelled || !(abs(omega.im) > narrowest)) continue;
    std::optional<Result>& result = results[places[k]];
    result = rounded_if_sharp(omega, error, settings.digits);
    if (!result) continue;
    result->note = std::move(findings[k]);
    result->work = {static_cast<int>(found[k].evaluations), static_cast<long>(found[k].depth),
                    precision_bits<double>()};
  }
}

std::optional<Result> wide_result(const Case& mode, const Settings& settings) {
  const auto field = field_of(mode, settings);
  if (!field) return {};
  const KernelTask task = task_of(*field, mode);
  KernelResult found;
  hypergeometric::portable_kernel().solve(&task, &found, 1);
  if (!found.labelled) return {};
  auto estimate = hypergeometric::refined(*field, found.roots, settings.digits);
  if (!estimate) return {};
  estimate->note = field->findings;
  return rounded(*estimate, settings.digits);
}

}  // namespace quasibound
