#include "reproduce/independent/plain_star.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "reproduce/independent/plain_secant.hpp"

namespace quasibound::report {
namespace {

using Wave = std::complex<double>;

constexpr int star_secant_steps = 4;
/// The second starting point is so much lower.
constexpr double second_start = 1 - 1e-4;

/// The formulas of one side of the surface, which also hold a little beyond it.
struct StarSide {
  StarSide(const Case& star, bool interior)
      : radius(star.parameters.at("radius").to_double()),
        l(star.parameters.at("l").to_double()),
        inside(interior) {}

  double y(double r) const { return std::sqrt(1 - 2 * r * r / (radius * radius * radius)); }
  double lapse(double r) const { return (3 * y(radius) - y(r)) / 2; }
  double dr_dx(double r) const { return inside ? lapse(r) * y(r) : 1 - 2 / r; }

  double potential(double r) const {
    if (!inside) return (1 - 2 / r) * (l * (l + 1) - 6 / r) / (r * r);
    const double density = 3 / (radius * radius * radius);  // 4 pi rho
    const double pressure = density * (y(r) - y(radius)) / (2 * lapse(r));
    return lapse(r) * lapse(r) * (l * (l + 1) / (r * r) - density - pressure);
  }

  /// d^2V/dx^2, by central differences.
  double curvature(double r) const {
    const double h = 1e-3 * r;
    return dr_dx(r) *
           (dr_dx(r + h / 2) * (potential(r + h) - potential(r)) -
            dr_dx(r - h / 2) * (potential(r) - potential(r - h))) /
           (h * h);
  }

  double radius;
  double l;
  bool inside;
};

/// Psi and dPsi/dx.
struct WaveState {
  Wave value;
  Wave slope;

  WaveState operator+(const WaveState& s) const { return {value + s.value, slope + s.slope}; }
  WaveState operator*(double x) const { return {value * x, slope * x}; }
};

/// From r to `goal`, in steps of at most step_at(r).
template <class State, class Rate, class Step>
State runge_kutta(State state, double r, double goal, const Rate& rate, const Step& step_at) {
  while (r != goal) {
    const double next = std::clamp(goal, r - step_at(r), r + step_at(r));
    const double h = next - r;
    const State k1 = rate(r, state);
    const State k2 = rate(r + h / 2, state + k1 * (h / 2));
    const State k3 = rate(r + h / 2, state + k2 * (h / 2));
    state = state + (k1 + (k2 + k3) * 2.0 + rate(next, state + k3 * h)) * (h / 6);
    r = next;
  }
  return state;
}

/// Outside, the Riccati equation of Psi'/Psi keeps the digits of its tiny imaginary part.
Wave surface_mismatch(const Case& star, Wave omega) {
  constexpr double innermost = 1e-3;
  constexpr double inner_step =
      0.002;  // of r; the highest level turns by 15 radians for each e-fold
  constexpr double far_radians = 200;  // the first term of WKB reflects 1e-6 there
  constexpr double outer_step = 0.02;  // in radians, or of the distance from r = 2
  const StarSide in(star, true);
  const StarSide out(star, false);
  const Wave energy = omega * omega;
  const WaveState regular = runge_kutta(
      WaveState{1, (in.l + 1) / innermost * in.dr_dx(innermost)}, innermost, in.radius,
      [&](double r, const WaveState& s) {
        return WaveState{s.slope, (in.potential(r) - energy) * s.value} * (1 / in.dr_dx(r));
      },
      [](double r) { return inner_step * r; });
  const double far = far_radians / omega.real();
  const Wave outgoing = runge_kutta(
      Wave(0, 1) * std::sqrt(energy - out.potential(far)), far, out.radius,
      [&](double r, const Wave& y) { return (out.potential(r) - energy - y * y) / out.dr_dx(r); },
      [&](double r) { return outer_step * std::min(r - 2, 1 / omega.real()); });
  return regular.slope - outgoing * regular.value;
}

struct PlainActions {
  double well = 0;       ///< I
  double slope = 0;      ///< dI/dE
  double curvature = 0;  ///< int V'' dx / sqrt(E - V)
  double barrier = 0;    ///< K
};

/// The ends of one side, with the turning points between them.
std::vector<double> cuts_of(const StarSide& side, double energy) {
  constexpr int samples = 2000;
  constexpr int bisections = 50;
  constexpr double innermost = 0.01;  // both lie beyond all turning points of Table III
  constexpr double outermost = 100;
  const double from = side.inside ? innermost : side.radius;
  const double to = side.inside ? side.radius : outermost;
  const auto allowed = [&](double r) { return side.potential(r) < energy; };
  std::vector<double> cuts{from};
  for (int k = 0; k < samples; ++k) {
    double low = from + (to - from) * k / samples;
    double high = from + (to - from) * (k + 1) / samples;
    if (allowed(low) == allowed(high)) continue;
    for (int step = 0; step < bisections; ++step) {
      const double middle = (low + high) / 2;
      (allowed(middle) == allowed(low) ? low : high) = middle;
    }
    cuts.push_back(low);
  }
  cuts.push_back(to);
  return cuts;
}

/// r moves as the cosine of an angle, which takes the square roots out of the integrands.
void add_stretch(const StarSide& side, double from, double to, double energy, PlainActions& sums) {
  constexpr int nodes = 500;
  for (int k = 0; k < nodes; ++k) {
    const double angle = std::numbers::pi * (k + 0.5) / nodes;
    const double r = from + (to - from) * (1 - std::cos(angle)) / 2;
    const double dx = (to - from) / 2 * std::sin(angle) * std::numbers::pi / nodes / side.dr_dx(r);
    const double p = std::sqrt(std::abs(energy - side.potential(r)));
    if (side.potential(r) > energy) {
      sums.barrier += p * dx;
    } else {
      sums.well += p * dx;
      sums.slope += dx / (2 * p);
      sums.curvature += side.curvature(r) * dx / p;
    }
  }
}

/// The well is the first allowed stretch, and K covers every forbidden one beyond it.
PlainActions plain_actions(const Case& star, double energy) {
  PlainActions sums;
  for (const StarSide& side : {StarSide(star, true), StarSide(star, false)}) {
    const std::vector<double> cuts = cuts_of(side, energy);
    for (std::size_t k = 0; k + 1 < cuts.size(); ++k) {
      const bool allowed = side.potential((cuts[k] + cuts[k + 1]) / 2) < energy;
      if (allowed ? sums.barrier == 0 : sums.well > 0) {
        add_stretch(side, cuts[k], cuts[k + 1], energy, sums);
      }
    }
  }
  return sums;
}

Wave plain_bohr_sommerfeld(const Case& star, double start, bool corrected) {
  const double goal = std::numbers::pi * (star.parameters.at("n").to_double() + 0.5);
  const auto excess = [&](double omega) {
    const double energy = omega * omega;
    const double h = 1e-4 * energy;
    const double leading = plain_actions(star, energy).well - goal;
    if (!corrected) return leading;
    return leading -
           (plain_actions(star, energy + h).curvature - plain_actions(star, energy - h).curvature) /
               (48 * h);
  };
  return plain_gamow(star, plain_secant(excess, start * second_start, start, star_secant_steps));
}

}  // namespace

Wave plain_shooting(const Case& star, Wave start) {
  // From the real axis, so that the width owes nothing to the start.
  return plain_secant([&](Wave omega) { return surface_mismatch(star, omega); },
                      Wave(start.real() * second_start), Wave(start.real()), star_secant_steps);
}

Wave plain_gamow(const Case& star, Wave level) {
  const double omega = level.real();
  const PlainActions actions = plain_actions(star, omega * omega);
  return {omega, -std::exp(-2 * actions.barrier) / (8 * omega * actions.slope)};
}

Wave plain_bs_low(const Case& star, Wave start) {
  return plain_bohr_sommerfeld(star, start.real(), false);
}

Wave plain_bs_high(const Case& star, Wave start) {
  return plain_bohr_sommerfeld(star, start.real(), true);
}

}  // namespace quasibound::report
