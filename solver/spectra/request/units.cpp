#include "spectra/request/units.hpp"

#include <algorithm>

#include "numerics/numbers/big_float.hpp"

namespace quasibound {
namespace {

/// No mass is known better, and a double holds these digits exactly.
constexpr int physical_digits = 15;

/// G M / c^3 in seconds, from the nominal G M_sun of IAU 2015 Resolution B3 and the SI's c.
BigFloat light_crossing_seconds(const Decimal& solar_masses) {
  constexpr double light_speed = 299'792'458;
  static const Decimal solar_gm = "1.3271244e20";
  return BigFloat(solar_gm) * BigFloat(solar_masses) / light_speed / light_speed / light_speed;
}

Decimal with_digits_of(const BigFloat& value, const Decimal& source) {
  return to_decimal(value,
                    std::clamp(static_cast<int>(source.digits().size()), 1, physical_digits));
}

}  // namespace

const Parameter& solar_mass_parameter() {
  static const Parameter mass{"mass",
                              "M in solar masses; adds the frequency in Hz and the e-folding time",
                              {},
                              Bound{0, false}};
  return mass;
}

const Parameter& boson_mass_parameter() {
  static const Parameter mass{
      "boson-mass", "mass of the field in eV; with --mass it stands in for --mu", {}, Bound{0}};
  return mass;
}

Decimal mass_coupling(const Decimal& solar_masses, const Decimal& electronvolts) {
  // Both are exact in the SI.
  static const Decimal elementary_charge = "1.602176634e-19";
  static const Decimal planck = "6.62607015e-34";
  return to_decimal(light_crossing_seconds(solar_masses) * BigFloat(electronvolts) *
                        BigFloat(elementary_charge) * 2 * big_pi() / BigFloat(planck),
                    physical_digits);
}

Decimal frequency_in_hertz(const Decimal& re, const Decimal& solar_masses) {
  return with_digits_of(BigFloat(re) / (2 * big_pi() * light_crossing_seconds(solar_masses)), re);
}

std::optional<Decimal> efolding_seconds(const Decimal& im, const Decimal& solar_masses) {
  if (im.is_zero()) return {};
  return with_digits_of(light_crossing_seconds(solar_masses) / BigFloat(abs(im)), im);
}

}  // namespace quasibound
