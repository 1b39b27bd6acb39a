#include "validation/reference/confirmed_mode.hpp"

#include "numerics/numbers/big_float.hpp"
#include "spectra/request/request.hpp"
#include "validation/reference/extrapolation.hpp"
#include "validation/stored_spectra.hpp"

namespace quasibound::report {
namespace {

constexpr int computed_digits = stored_digits + 4;

Decimal stored(const Decimal& part) {
  const WorkingPrecision precision(bits_for_digits(2 * computed_digits));
  return to_decimal(BigFloat(part), stored_digits);
}

/// It shares no integrator with direct integration.
ConfirmedMode second_route(const Case& mode, const Result& first) {
  if (mode.model == "potential" || mode.model == "tov")
    return {by_extrapolation(mode, first, computed_digits), "direct+extrapolation"};
  return {solve(mode, {.method = Method::frobenius, .digits = computed_digits}),
          "direct+frobenius"};
}

ConfirmedMode by_two_routes(const Case& mode) {
  const Result first = solve(mode, {.method = Method::direct, .digits = computed_digits});
  if (first.status != Status::ok) return {{.note = first.note}};
  const auto [second, check] = second_route(completed(mode), first);
  if (second.status != Status::ok) return {{.note = second.note}};
  if (stored(first.re) != stored(second.re) || stored(first.im) != stored(second.im)) {
    return {{.note = "the two routes disagree"}};
  }
  return {{Status::ok, stored(first.re), stored(first.im)}, check};
}

}  // namespace

ConfirmedMode confirmed_mode(const Case& mode) {
  const Result proof = solve(mode, {.method = Method::proved, .digits = stored_digits});
  // A proof has more digits where it needs them to exclude a second mode.
  if (proof.status == Status::ok)
    return {{Status::ok, stored(proof.re), stored(proof.im)}, std::string(proved_check)};
  if (const Result rough = solve(mode); rough.status != Status::ok)
    return {{.note = rough.note}, std::string(no_mode_check)};
  ConfirmedMode agreed = by_two_routes(mode);
  if (agreed.result.status != Status::ok)
    agreed.result.note = proof.note + "; " + agreed.result.note;
  return agreed;
}

}  // namespace quasibound::report
