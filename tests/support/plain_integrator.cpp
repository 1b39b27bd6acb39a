#include "tests/support/plain_integrator.hpp"

#include <array>
#include <numbers>
#include <vector>

#include "numerics/numbers/complex.hpp"

namespace quasibound::plain {
namespace {

using Number = Complex<BigFloat>;
using Rough = std::complex<double>;
constexpr double half_pi = std::numbers::pi / 2;

/// y' = p / g, p' = (h - omega^2 w) y.
struct Coefficients {
  Number inverse_g;
  Number h;
  Number w;
};

struct State {
  Number energy;
  Number y;
  Number p;
};
using States = std::vector<State>;

class Integrator {
 public:
  Integrator(const Problem& problem, const Rough& omega)
      : problem_(problem), feature_(problem.feature), omega_(omega) {
    const double past = feature_.shape == Shape::gaussian
                            ? gaussian_widths * feature_.width
                            : std::min(20 * feature_.width, 4 * feature_.width + 10);
    right_foot_ = feature_.place + past + 2;
    const double way = right_foot_ + (problem.barrier != 0 ? left_foot : 15);
    digits_ = 17 + (problem.bound ? 3 : 2 * std::abs(omega.imag()) * way / std::numbers::ln10);
  }

  int bits() const { return filled_limbs(bits_for_digits(digits_ + 16)); }

  /// At each of the frequencies, with Psi = 1 at the matching place.
  std::vector<Number> mismatches(const std::vector<Number>& omegas) {
    constants_ = {BigFloat(Decimal(feature_.height)), BigFloat(Decimal(feature_.width)),
                  BigFloat(Decimal(feature_.place)), BigFloat(Decimal(problem_.barrier)),
                  square(BigFloat(Decimal(problem_.mu)))};
    const double middle = problem_.barrier != 0 ? 0.3 : problem_.bound ? 9 : 3;
    States left = problem_.barrier != 0 ? from_infinity(omegas, -left_foot) : from_horizon(omegas);
    carry(left, problem_.barrier != 0 ? -left_foot : 2 + circle, middle);
    States right = from_infinity(omegas, right_foot_);
    carry(right, right_foot_, middle);
    std::vector<Number> differences;
    for (std::size_t k = 0; k < omegas.size(); ++k)
      differences.push_back(left[k].p / left[k].y - right[k].p / right[k].y);
    return differences;
  }

 private:
  static constexpr double gaussian_widths = 11;
  static constexpr double left_foot = 25;
  static constexpr double circle = 0.5;

  /// Without a sine on the real axis, which is most of the way.
  static Number exponential(const Number& z) { return z.im == 0 ? Number(exp(z.re)) : exp(z); }

  static Number sech_squared(const Number& u) {
    const Number small = exponential(u * (u.re > 0 ? -2 : 2));
    return 4 * small / square(1 + small);
  }

  Number feature_at(const Number& x) const {
    const Number u = (x - constants_[2]) / constants_[1];
    const double widths = to_double(u.re);
    if (feature_.shape == Shape::lorentzian) return constants_[0] / (1 + u * u);
    if (feature_.shape == Shape::gaussian)
      return std::abs(widths) > gaussian_widths ? Number(0) : exponential(-u * u) * constants_[0];
    if (std::abs(widths) > bits())
      return feature_.shape == Shape::tanh && widths > 0 ? Number(constants_[0] * 2) : Number(0);
    if (feature_.shape == Shape::sech) return sech_squared(u) * constants_[0];
    return constants_[0] * 2 / (1 + exponential(u * -2));
  }

  Coefficients at(const Number& x) const {
    const Number extra = feature_at(x);
    if (problem_.barrier != 0) {
      const bool gone = std::abs(to_double(x.re)) > bits();
      return {1, gone ? extra : sech_squared(x) * constants_[3] + extra, 1};
    }
    const Number area = x * x;
    const Number inverse_g =
        1 / (feature_.shape == Shape::tanh ? area - (2 + extra) * x : area * (1 + extra) - 2 * x);
    return {inverse_g, area * constants_[4] + problem_.l * (problem_.l + 1),
            area * area * inverse_g};
  }

  /// kappa of Psi ~ exp(-kappa |x|) in the WKB approximation.
  Rough local_rate(const Rough& x) const {
    const Coefficients c = at({x.real(), x.imag()});
    const auto rough = [](const Number& z) { return Rough(to_double(z.re), to_double(z.im)); };
    const Rough squared = (rough(c.h) - omega_ * omega_ * rough(c.w)) * rough(c.inverse_g);
    return problem_.bound ? std::sqrt(squared) : std::sqrt(-squared) * Rough(0, -1);
  }

  double longest_step(const Rough& x) const {
    const double reach = problem_.barrier != 0 ? std::abs(x) + 1 : std::abs(x - 2.0);
    double step = std::min({1 / std::abs(local_rate(x)), reach / 3,
                            (std::abs(x - feature_.place) + feature_.width) / 3});
    // Off the axis a tail of a sech or a tanh oscillates.
    const double widths = std::abs(x.real() - feature_.place) / feature_.width;
    if (widths < gaussian_widths && feature_.shape == Shape::gaussian)
      step = std::min(step, feature_.width * (widths < 6 ? 0.4 : 1));
    if (x.imag() != 0 && feature_.shape != Shape::lorentzian && widths < digits_)
      step = std::min(step, 1.5 * feature_.width);
    if (x.imag() != 0 && problem_.barrier != 0 && std::abs(x.real()) < digits_)
      step = std::min(step, 1.5);
    return step;
  }

  States midpoint_rule(const States& start, const Number& from, const Number& h, int steps,
                       const Coefficients& first) const {
    States before = start;
    States now = start;
    for (int k = 0; k < steps; ++k) {
      const Coefficients c = k == 0 ? first : at(from + h * k);
      const Number span = k == 0 ? h : h * 2;
      const Coefficients scaled{c.inverse_g * span, c.h * span, c.w * span};
      for (std::size_t j = 0; j < now.size(); ++j) {
        before[j].y += now[j].p * scaled.inverse_g;
        before[j].p += now[j].y * (scaled.h - now[j].energy * scaled.w);
      }
      before.swap(now);
    }
    return now;
  }

  void step(States& states, const Number& from, const Number& to, double digits) const {
    const int columns = 2 + static_cast<int>(digits / 2.4);
    const Coefficients first = at(from);
    std::vector<States> table;
    for (int n = 1; n <= columns; ++n) {
      table.push_back(midpoint_rule(states, from, (to - from) / (2 * n), 2 * n, first));
      for (int m = n - 1; m >= 1; --m) {
        const BigFloat weight = BigFloat(m * m) / (n * n - m * m);
        for (std::size_t j = 0; j < states.size(); ++j) {
          const State& finer = table[m][j];
          State& own = table[m - 1][j];
          own.y = finer.y + (finer.y - own.y) * weight;
          own.p = finer.p + (finer.p - own.p) * weight;
        }
      }
    }
    states = table[0];
  }

  static Number exact(const Rough& x) { return {x.real(), x.imag()}; }

  void carry(States& states, double from, double to) const {
    while (from != to) {
      const double longest = longest_step(from);
      const double next = std::clamp(to, from - longest, from + longest);
      step(states, from, next, digits_);
      from = next;
    }
  }

  /// From so far out on a ray that any start will do.
  States from_infinity(const std::vector<Number>& omegas, double foot) const {
    const double sign = foot > 0 ? 1 : -1;
    const double steepest = std::abs(std::arg(local_rate(sign * 1e7)));
    const double angle = problem_.bound ? 0 : std::max(1.0, steepest / 2);
    const Rough direction = std::polar(1.0, std::min(angle, half_pi));
    std::vector<std::pair<Rough, double>> corners{{foot, digits_}};
    while (corners.back().second > 0) {
      const auto [x, digits] = corners.back();
      const Rough chord = direction * longest_step(x);
      const double efolds = 2 * (local_rate(x + sign * chord / 2.0) * chord).real();
      corners.emplace_back(x + sign * chord, digits - efolds / std::numbers::ln10);
    }
    States states;
    for (const Number& omega : omegas) states.push_back({omega * omega, 1, 0});
    for (auto k = corners.size() - 1; k > 0; --k)
      step(states, exact(corners[k].first), exact(corners[k - 1].first), corners[k - 1].second + 2);
    return states;
  }

  /// The ingoing wave is the solution that grows on a circle around the horizon.
  States from_horizon(const std::vector<Number>& omegas) const {
    States basis;
    for (const Number& omega : omegas)
      basis.insert(basis.end(), {{omega * omega, 1, 0}, {omega * omega, 0, 1}});
    constexpr int chords = 20;
    const auto corner = [](int k) {
      return exact(2.0 + std::polar(circle, 4 * half_pi * (k % chords) / chords));
    };
    for (int k = 0; k < chords; ++k) step(basis, corner(k), corner(k + 1), digits_);
    States states;
    for (std::size_t k = 0; k < basis.size(); k += 2) {
      const State& first = basis[k];
      const State& second = basis[k + 1];
      const Number mean = (first.y + second.p) / 2;
      const Number root = sqrt(square(first.y - mean) + first.p * second.y);
      const Number larger = norm(mean + root) > norm(mean - root) ? mean + root : mean - root;
      states.push_back({first.energy, second.y, larger - first.y});
    }
    return states;
  }

  const Problem& problem_;
  const Feature& feature_;
  Rough omega_;
  double right_foot_ = 0;
  double digits_ = 0;
  std::array<BigFloat, 5> constants_;  ///< height, width, place, barrier, mu^2
};

}  // namespace

std::string Feature::formula(const std::string& coordinate) const {
  const std::string u =
      "((" + coordinate + "-" + Decimal(place).text() + ")/" + Decimal(width).text() + ")";
  const std::array forms{"(1+tanh" + u + ")", "sech" + u + "^2", "exp(-" + u + "^2)",
                         "(1/(1+" + u + "^2))"};
  return Decimal(height).text() + "*" + forms.at(static_cast<std::size_t>(shape));
}

std::string Problem::formula() const {
  if (barrier != 0) return Decimal(barrier).text() + "*sech(x)^2+" + feature.formula("x");
  return feature.shape == Shape::tanh ? "1-(2+" + feature.formula("r") + ")/r"
                                      : "1-2/r+" + feature.formula("r");
}

std::complex<double> distance_to_mode(const Problem& problem, const Decimal& re,
                                      const Decimal& im) {
  Integrator integrator(problem, {re.to_double(), im.to_double()});
  const WorkingPrecision precision(integrator.bits());
  const Number omega{BigFloat(re), BigFloat(im)};
  const BigFloat offset = abs(omega) * 1e-13;
  // The mismatch may have a pole close by, so it is fitted by a quotient of two linear functions.
  const std::vector<Number> f = integrator.mismatches({omega - offset, omega, omega + offset});
  const Number step = f[1] * (f[0] - f[2]) * offset / (f[1] * (f[0] + f[2]) - f[0] * f[2] * 2);
  return {to_double(step.re), to_double(step.im)};
}

}  // namespace quasibound::plain
