#include "validation/reference/polytrope.hpp"

#include <numbers>

#include "numerics/failure.hpp"

namespace quasibound::report {

Polytrope::Polytrope(const Case& mode, int digits) : digits_(digits) {
  constexpr double stride = 0.5;
  constexpr int most_steps = 1000;
  const auto gamma = mode.parameters.find("polytrope-gamma");
  if (gamma != mode.parameters.end())
    index_ = static_cast<int>(std::lround(1 / (gamma->second.to_double() - 1)));
  if (index_ == 0 || (gamma->second - 1) * index_ != 1)
    throw Failure("only a polytrope of whole index has a second route");
  sigma_ = BigFloat(mode.parameters.at("polytrope-k")) *
           exp(log(BigFloat(mode.parameters.at("central-density"))) / index_);

  // The start leaves out the terms in r^4.
  BigComplex t(-std::ceil(digits * std::numbers::ln10 / 4) - 2);
  const BigComplex third = BigComplex(1) / 3;
  centre_ = {1 - exp(t * 2) * (1 + sigma_) * (third + sigma_) / (sigma_ * (2 * index_ + 2)), third};
  const OdeSlopes slopes = [&](const BigComplex& at, const OdeState& state) {
    return structure_slopes(exp(at * 2), state);
  };
  const BigFloat tolerance(Decimal(false, "1", -digits));
  OdeState state = centre_;
  stations_ = {t};
  for (int steps = 0; steps < most_steps; ++steps) {
    // Near the surface these are the steps of Newton's method.
    BigComplex step = -state[0] / slopes(t, state)[0];
    if (abs(step) < tolerance) {
      stations_.push_back(t);
      mass_ = state[1] * exp(t * 3);
      return;
    }
    if (abs(step) > stride) step = stride;
    state = gragg_step(slopes, t, t + step, state, digits);
    t += step;
    if (abs(step) > stride / 4 && state[0].re > 0) stations_.push_back(t);
  }
  throw Failure("the polytrope has no surface");
}

BigComplex Polytrope::density(const BigComplex& theta) const {
  BigComplex power = theta;
  for (int k = 1; k < index_; ++k) power *= theta;
  return power;
}

OdeState Polytrope::structure_slopes(const BigComplex& r_squared, const OdeState& state) const {
  const BigComplex ratio = sigma_ * state[0];
  const BigComplex rho = density(state[0]);
  const BigComplex& y = state[1];
  return {(1 + ratio) * r_squared * (y + ratio * rho) /
              ((y * r_squared * 2 - 1) * sigma_ * (index_ + 1)),
          rho - y * 3};
}

OdeState Polytrope::wave(const StaticField& field, const BigComplex& omega) const {
  const int l = field.l;
  const int s = spin_of(field);
  const BigComplex energy = square(omega / mass_);
  const BigComplex mu_squared = square(BigComplex(BigFloat(field.mass)) / mass_);
  const BigComplex surface_lapse = sqrt(1 - 2 / radius());
  const auto lapse = [&](const BigComplex& theta) {
    const BigComplex enthalpy = 1 + sigma_ * theta;
    return surface_lapse / (enthalpy * density(enthalpy));
  };
  // The state goes on with Psi and r dPsi/dx, both over r^(l + 1).
  const OdeSlopes slopes = [&](const BigComplex& t, const OdeState& state) {
    const BigComplex r_squared = exp(t * 2);
    const BigComplex n = lapse(state[0]);
    const BigComplex slowness = 1 / (n * sqrt(1 - state[1] * r_squared * 2));
    const BigComplex matter =
        state[1] * (2 - 2 * s * s) + density(state[0]) * (1 - sigma_ * state[0]) * (s - 1);
    const BigComplex excess =
        n * n * (r_squared * (mu_squared + matter) + l * (l + 1)) - r_squared * energy;
    OdeState all = structure_slopes(r_squared, state);
    all.push_back(state[3] * slowness - state[2] * (l + 1));
    all.push_back(excess * state[2] * slowness - state[3] * l);
    return all;
  };
  OdeState state{centre_[0], centre_[1], 1, lapse(centre_[0]) * (l + 1)};
  for (std::size_t k = 1; k < stations_.size(); ++k)
    state = gragg_step(slopes, stations_[k - 1], stations_[k], state, digits_);
  return {state[2], state[3] / radius()};
}

}  // namespace quasibound::report
