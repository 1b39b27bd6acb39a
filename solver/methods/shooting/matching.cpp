#include "methods/shooting/matching.hpp"

namespace quasibound {
namespace {

/// The negative imaginary axis may be a cut. A root on it or just beyond is sought on the paths of
/// the right half plane, where the roots were counted.
Frequency<double> right_of_axis(const Frequency<double>& frequency) {
  constexpr double widest_slope = 0.2;
  constexpr double least_slope = 1e-6;
  const Point& omega = frequency.omega;
  const double slope = omega.re / -omega.im;
  if (!(omega.im < 0 && slope > -widest_slope && slope < least_slope)) return frequency;
  return {{-least_slope * omega.im, omega.im}, Unknown::omega};
}

class MatchingCondition {
 public:
  MatchingCondition(Shooting& shooting, const Matching& matching, const Seed& seed)
      : shooting_(shooting),
        matching_(matching),
        seed_(seed),
        wavenumber_(matching_wavenumber(shooting, matching, seed)) {}

  template <class Real>
  Residual<Real> operator()(const Frequency<Real>& frequency, const Accuracy& accuracy) {
    if (accuracy.bits != planned_.bits || accuracy.route != planned_.route) {
      planned_ = accuracy;
      const Frequency<double> near = right_of_axis(seed_.frequency());
      paths_ = {shooting_.plan(matching_.left, matching_.place, near, accuracy),
                shooting_.plan(matching_.right, matching_.place, near, accuracy)};
    }
    const Trial<Real> trial = shooting_.trial(frequency, accuracy);
    const Solution<Real> left = shooting_.shoot(paths_[0], matching_.place, trial).psi;
    const Solution<Real> right = shooting_.shoot(paths_[1], matching_.place, trial).psi;
    const Complex<Real> scale = 1 / (projection(left, 0) * projection(right, 1) * wavenumber_);
    const Residual<Real> plain = wronskian(left, right);
    return {plain.value * scale, plain.noise * size_of(scale)};
  }

 private:
  template <class Real>
  Complex<Real> projection(const Solution<Real>& psi, int side) {
    std::optional<std::array<Point, 2>>& direction = directions_.at(side);
    if (!direction) {
      const Point value = to_double(psi.value);
      const Point slope = to_double(psi.slope) / wavenumber_;
      const double size = sqrt(norm(value) + norm(slope));
      direction = {conj(value) / size, conj(slope) / (size * wavenumber_)};
    }
    return psi.value * convert_complex<Real>((*direction)[0]) +
           psi.slope * convert_complex<Real>((*direction)[1]);
  }

  Shooting& shooting_;
  Matching matching_;
  Seed seed_;
  double wavenumber_;
  Accuracy planned_{.bits = 0};
  std::array<Path, 2> paths_;
  std::array<std::optional<std::array<Point, 2>>, 2> directions_;
};

}  // namespace

double matching_wavenumber(Shooting& shooting, const Matching& matching, const Seed& seed) {
  const double spacing = seed.spacing * (seed.unknown == Unknown::omega ? 2 * abs(seed.value) : 1);
  return sqrt(abs(seed.frequency().energy - shooting.landscape().potential(matching.place)) +
              spacing) /
         shooting.semiclassical();
}

Condition matching_condition(Shooting& shooting, const Matching& matching, const Seed& seed) {
  return Condition::of(MatchingCondition(shooting, matching, seed));
}

// The Wronskian is the same everywhere, so its normalised form is least where the mode is largest.
Matching best_matching(Shooting& shooting, Matching matching, const Seed& guess,
                       const std::vector<Place>& places) {
  Matching best = matching;
  double least = HUGE_VAL;
  for (const Place& place : places) {
    matching.place = place;
    const double size =
        with_precision(guess.bits, false, [&]<class Real>(std::type_identity<Real>) {
          const Frequency<Real> trial(convert_complex<Real>(guess.value), guess.unknown);
          return log2_abs(matching_condition(shooting, matching, guess)(trial, {guess.bits}).value);
        });
    if (size < least) best = matching;
    least = std::min(least, size);
  }
  return best;
}

}  // namespace quasibound
