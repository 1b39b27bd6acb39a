#include "validation/reference_mode.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/numbers/big_float.hpp"
#include "spectra/request/limits.hpp"
#include "spectra/request/request.hpp"
#include "validation/stored_spectra.hpp"

namespace quasibound {
namespace {

/// Beyond those of the claim, so that our rounding is a hundredth of its own.
constexpr int score_guard_digits = 2;
/// The first try, which the quickest route can give.
constexpr int first_try_digits = 12;
/// A light field is bound by 1e-10 of its mass, and the binding energy needs its digits too.
constexpr int binding_guard_digits = 12;

int digits_in(const Claim& claim) {
  const auto count = [](const std::optional<Decimal>& part) {
    return part ? std::ssize(part->digits()) : 0;
  };
  return static_cast<int>(std::max({count(claim.re), count(claim.im), 1L}));
}

int claimed_digits(const Claim& claim, std::optional<double> tolerance) {
  return std::max(digits_in(claim),
                  tolerance ? static_cast<int>(std::lround(-std::log10(*tolerance))) : 0);
}

/// Whether more digits of the reference would change nothing. `has_all` says that it has those of
/// the claim, and the guard.
bool settles(const Claim& claim, const Result& reference, int digits,
             std::optional<double> tolerance, bool has_all) {
  // A difference is then known to 3%, and its digits to 0.02.
  constexpr double margin = 30;
  const double error = std::pow(10.0, 1 - digits);
  const Differences found = differences(claim, reference, false);
  for (const std::optional<double>& part : {found.re, found.im}) {
    if (!part) continue;
    if (!has_all && *part < margin * error) return false;
    if (tolerance && std::abs(*part - *tolerance) < error) return false;
  }
  const auto mu = claim.mode.parameters.find("mu");
  if (!claim.re || mu == claim.mode.parameters.end() || mu->second.is_zero()) return true;
  return std::abs(reference.re.to_double() / mu->second.to_double() - 1) > margin * error;
}

}  // namespace

Differences differences(const Claim& claim, const Result& reference, bool forgiving) {
  const int digits = std::max(digits_in(claim), digits_in({{}, reference.re, reference.im}));
  const WorkingPrecision precision(bits_for_digits(digits + 20));
  const auto relative = [&](const Decimal& claimed, const Decimal& exact, const BigFloat& scale) {
    BigFloat distance = abs(BigFloat(claimed) - BigFloat(exact));
    if (forgiving && !claimed.is_zero())
      distance -= BigFloat(Decimal(false, "1", claimed.exponent()));
    return std::max(0.0, to_double(distance / abs(scale)));
  };
  const auto scale = [](const Decimal& part, const Decimal& other) {
    return BigFloat(part.is_zero() ? other : part);
  };
  Differences found;
  if (claim.im) found.im = relative(*claim.im, reference.im, scale(reference.im, reference.re));
  if (!claim.re) return found;
  found.re = relative(*claim.re, reference.re, scale(reference.re, reference.im));
  const auto mass = claim.mode.parameters.find("mu");
  if (mass != claim.mode.parameters.end() && mass->second > reference.re) {
    found.binding =
        relative(*claim.re, reference.re, BigFloat(mass->second) - BigFloat(reference.re));
  }
  return found;
}

Result settled_reference(const Claim& claim, std::optional<double> tolerance,
                         const std::function<Result(int)>& with_digits) {
  const int claimed = claimed_digits(claim, tolerance);
  const int enough = std::min(claimed + score_guard_digits, limits::digits);
  const int most = std::min(claimed + binding_guard_digits, limits::digits);
  for (int digits = std::min(enough, first_try_digits);;) {
    Result reference = with_digits(digits);
    if (reference.status != Status::ok || digits == most ||
        settles(claim, reference, digits, tolerance, digits >= enough))
      return reference;
    digits = digits < enough ? std::min(enough, 2 * digits) : most;
  }
}

Result reference_for(const Claim& claim, std::optional<double> tolerance, std::string_view* check) {
  const Case complete = completed(claim.mode);
  const bool typed = std::ranges::none_of(
      complete.formulas, [](auto& entry) { return entry.second.recorded().has_value(); });
  const auto known = typed && claimed_digits(claim, tolerance) <= stored_digits
                         ? stored_mode(complete)
                         : std::nullopt;
  if (check) *check = known ? known->check : "";
  if (known) return known->result;
  return settled_reference(claim, tolerance,
                           [&](int digits) { return solve(complete, {.digits = digits}); });
}

}  // namespace quasibound
