#include "validation/nearest_mode.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "numerics/failure.hpp"
#include "quasibound/find.hpp"
#include "spectra/request/request.hpp"
#include "validation/reference_mode.hpp"

namespace quasibound {
namespace {

/// In the parts that the claim has.
double distance_of(const Claim& claim, const Result& mode) {
  return std::hypot(claim.re ? (*claim.re - mode.re).to_double() : 0,
                    claim.im ? (*claim.im - mode.im).to_double() : 0);
}

int nearest_overtone(Claim claim) {
  // The modes lie along a curve, so the distance falls and then rises; one may be out of line.
  constexpr int patience = 2;
  const int last = static_cast<int>(overtone_parameter().upper->value.to_double());
  int nearest = 0;
  double least = HUGE_VAL;
  for (int n = 0; n <= std::min(nearest + patience, last); ++n) {
    claim.mode.parameters["n"] = n;
    const Result mode = reference_for(claim);
    if (mode.status != Status::ok || distance_of(claim, mode) >= least) continue;
    least = distance_of(claim, mode);
    nearest = n;
  }
  return nearest;
}

/// The nearest of the modes in a square around the claim, without its half of mirror modes.
/// Throws Failure if the square is refused.
std::optional<FoundMode> nearest_in_square(const Claim& claim, double half_side, int digits) {
  const Decimal half = fmt::format("{:.3g}", half_side);
  const ModeList list = find(
      claim.mode,
      {std::max(*claim.re - half, Decimal()), *claim.re + half, *claim.im - half, *claim.im + half},
      {.digits = digits});
  if (!list.complete) throw Failure(list.note);
  if (list.modes.empty()) return std::nullopt;
  return std::ranges::min(list.modes, {},
                          [&](const FoundMode& mode) { return distance_of(claim, mode.result); });
}

/// Searches ever wider squares, until one holds the circle through its nearest mode.
FoundMode nearest_root(const Claim& claim) {
  // In units of the distance from 0 or from the mass of the field, where levels crowd.
  constexpr double first_half_side = 1e-3;
  constexpr double last_half_side = 2;
  constexpr double growth = 4;
  // For the rounding of the half side.
  constexpr double margin = 1.02;
  const auto mu = claim.mode.parameters.find("mu");
  const double size = distance_of(claim, {});
  const double scale = mu == claim.mode.parameters.end()
                           ? size
                           : std::min(size, distance_of(claim, {.re = mu->second}));
  if (scale == 0) throw Failure("the frequency is at a threshold");
  const int digits = Settings().digits + static_cast<int>(std::log10(size / scale));
  for (double half = first_half_side * scale; half < last_half_side * scale; half *= growth) {
    const std::optional<FoundMode> mode = nearest_in_square(claim, half, digits);
    if (!mode) continue;
    const double reach = margin * distance_of(claim, mode->result);
    return reach < half ? *mode : nearest_in_square(claim, reach, digits).value_or(*mode);
  }
  throw Failure("no mode is near");
}

/// A mode without a label is found again in a square so small that it holds no other.
Result with_digits(const Case& spacetime, const Result& mode, int digits) {
  constexpr double errors_in_half_side = 1000;
  if (mode.status != Status::ok) return mode;
  const double error = (mode.re_error + mode.im_error).to_double();
  const auto again =
      nearest_in_square({spacetime, mode.re, mode.im}, errors_in_half_side * error, digits);
  if (!again) throw Failure("the nearest mode was lost at more digits");
  return again->result;
}

Result found_reference(Claim& claim, std::optional<double> tolerance, std::string_view* check) {
  if (!claim.re || !claim.im) throw Failure("the row has only one part of the frequency");
  const FoundMode mode = nearest_root(claim);
  if (!mode.overtone) {
    return settled_reference(
        claim, tolerance, [&](int digits) { return with_digits(claim.mode, mode.result, digits); });
  }
  claim.mode.parameters["n"] = *mode.overtone;
  claim.mode.choices["spectrum"] = mode.ringdown ? "ringdown" : "trapped";
  return reference_for(claim, tolerance, check);
}

}  // namespace

Result nearest_reference(Claim& claim, std::optional<double> tolerance, std::string_view* check) {
  claim.mode.parameters.erase("n");
  try {
    return found_reference(claim, tolerance, check);
  } catch (const Failure& failure) {
    claim.mode.parameters["n"] = nearest_overtone(claim);
    Result reference = reference_for(claim, tolerance, check);
    reference.note = fmt::format("{} ({}){}{}", only_labelled, failure.what(),
                                 reference.note.empty() ? "" : "; ", reference.note);
    return reference;
  }
}

}  // namespace quasibound
