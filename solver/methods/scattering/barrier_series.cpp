#include "methods/scattering/barrier_series.hpp"

#include <fmt/core.h>

#include "methods/potential/barrier_top.hpp"
#include "methods/wkb/peak_transmission.hpp"
#include "numerics/failure.hpp"

namespace quasibound {

Share barrier_top_transmission(const RadialProblem& problem, const Decimal& omega,
                               const Settings& settings) {
  const int order = settings.order.value_or(default_barrier_order);
  const int bits = bits_for_digits(settings.digits + 4);
  const WorkingPrecision precision(2 * bits + 5 * order + 32);
  const BigFloat energy(omega * omega);
  const BarrierTop top = barrier_top(problem, Landscape(problem, 0));
  if (!top.objection.empty()) throw Failure(top.objection);
  for (const End* end : {&problem.left, &problem.right}) {
    if (end->at_infinity() && end->threshold &&
        energy <= threshold_of(*end, BigFloat(problem.mass)))
      throw Failure("omega^2 is not above the limit of V, so no wave passes");
  }

  LocalExpansion<BigFloat> peak(problem, top.crest);
  const auto at_order = [&](int own) {
    peak.expand(energy, own);
    return peak_transmitted_share(peak, energy, bits);
  };
  const std::optional<BigFloat> value = at_order(order);
  if (!value) {
    throw Failure(fmt::format(
        "at order {} the series at the maximum has no root connected to the leading one", order));
  }
  Share share{.value = *value, .work = {1, order, WorkingPrecision::bits()}};
  // The lowest orders have none before them, and take those after.
  for (const int step : {1, 2}) {
    const std::optional<BigFloat> other = at_order(order > 2 ? order - step : order + step);
    share.error = std::max(share.error, other ? abs(*other - *value) : *value);
  }

  constexpr int check_digits = 10;
  constexpr int tolerated_errors = 3;
  try {
    const Share exact = converged_transmission(problem, omega, {.digits = check_digits});
    if (abs(exact.value - share.value) > tolerated_errors * share.error + exact.error) {
      share.doubtful = true;
      share.note = fmt::format("the converged value, {:.6g}, is beyond the stated error",
                               to_double(exact.value));
    }
  } catch (const Failure&) {
    share.note = "there is no converged value to compare it with";
  }
  return share;
}

}  // namespace quasibound
