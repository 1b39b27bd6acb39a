#include "methods/shooting/jost.hpp"

namespace quasibound {
namespace {

/// The logarithm is accepted with the first number of good bits, and the next aims at the second.
constexpr double least_good_bits = 5;
constexpr double wanted_good_bits = 12;
/// What a path leaves out has to be below this.
constexpr int path_bits = 12;
/// Added where the value is all noise, and so cannot tell how many are lacking.
constexpr int blind_bits = 24;

template <class Real>
Point rough_log(const Complex<Real>& z) {
  const int shift = static_cast<int>(log2_abs(z));
  return log(to_double(ldexp(z, -shift))) + shift * std::numbers::ln2;
}

}  // namespace

JostFunction::JostFunction(Shooting& shooting, const Matching& matching,
                           const Frequency<double>& steepest, double damping, int fewest_bits)
    : shooting_(shooting),
      place_(matching.place),
      paths_{shooting.plan(matching.left, place_, steepest, {path_bits}, damping),
             shooting.plan(matching.right, place_, steepest, {path_bits}, damping)},
      places_{place_},
      fewest_bits_(fewest_bits),
      bits_(fewest_bits) {
  constexpr int places_a_side = 3;
  for (int side = 0; side < 2; ++side) {
    const auto way = shooting.way_on_axis(paths_.at(side), place_);
    const double whole = way.empty() ? 0 : way.back().second;
    double next = whole / places_a_side / 2;
    for (const auto& [place, distance] : way) {
      if (distance < next) continue;
      places_.push_back(place);
      next = distance + whole / places_a_side;
    }
    // A series at a horizon stands for about an eighth of 1/kappa more.
    const Path& path = paths_.at(side);
    lengths_.at(side) =
        whole + (path.far ? 0 : 1 / shooting.surface_gravity(path.boundary.side) / 8);
  }
}

Point JostFunction::logarithm(const Frequency<double>& frequency) {
  for (;;) {
    double good_bits = 0;
    Point sum = with_precision(bits_, false, [&]<class Real>(std::type_identity<Real>) {
      const Trial<Real> trial = shooting_.trial<Real>(
          {convert_complex<Real>(frequency.omega), Unknown::omega}, {.bits = bits_});
      const std::array waves{shooting_.shoot(paths_[0], place_, trial, true),
                             shooting_.shoot(paths_[1], place_, trial, true)};
      const Residual<Real> plain = wronskian(waves[0].psi, waves[1].psi);
      good_bits = log2_abs(plain.value) - static_cast<double>(std::log2(plain.noise.whole));
      if (!(good_bits >= least_good_bits)) return Point();
      Point own = rough_log(plain.value);
      for (const Wave<Real>& wave : waves) {
        own += rough_log(wave.psi.factor) + wave.log_scale +
               static_cast<double>(wave.psi.power) * std::numbers::ln2;
      }
      return own;
    });
    if (!(good_bits >= least_good_bits)) {
      const int widest = precision_bits<double>();
      bits_ = bits_ < widest ? std::min(bits_ + blind_bits, widest) : bits_ + blind_bits;
      continue;
    }
    bits_ = std::max(fewest_bits_, bits_ + static_cast<int>(wanted_good_bits - good_bits));
    // The phase of a free wave is taken out, which leaves less to follow.
    for (int side = 0; side < 2; ++side)
      sum -=
          shooting_.far_rate(paths_.at(side).boundary, frequency).value_or(0) * lengths_.at(side);
    return sum;
  }
}

}  // namespace quasibound
