#pragma once

// A plain integrator for a star and its waves, which shares nothing with the solver: the classical
// Runge-Kutta rule in sigma = sqrt(ln(p_c/p)), and on a ray outside. With a prime for d/dx,
//
//   (w phi')' + w [omega^2 - N^2 (mu^2 + L/r^2)] phi = 0,
//
// where w = r^2 and L = l(l+1) for the scalar, and w = 1/r^2 and L = (l-1)(l+2) for axial waves.
// So the density enters through the metric alone. It is good to about 1e-9.

#include <algorithm>
#include <array>
#include <complex>
#include <functional>
#include <numbers>
#include <vector>

namespace quasibound::plain {

class TovStar {
 public:
  using Number = std::complex<double>;

  struct Wave {
    bool axial = true;
    int l = 2;
    double mu = 0;
  };

  /// In G = c = 1. The density may have a kink or a jump at the pressure `transition`.
  TovStar(std::function<double(double)> density, double central_pressure, double transition = 0)
      : density_(std::move(density)), central_(central_pressure) {
    constexpr double last_sigma = 11;
    if (transition > 0 && transition < central_)
      ends_.push_back(std::sqrt(std::log(central_ / transition)));
    ends_.push_back(last_sigma);
    const State surface = interior({}, 0);
    radius = surface[0].real();
    mass = surface[1].real();
    central_lapse_ = std::sqrt(1 - 2 * mass / radius) / surface[2].real();
  }

  /// Newton's step from this M omega towards the nearest mode.
  Number distance_to_mode(const Wave& wave, Number omega) const {
    const Number offset = 1e-6 * (omega - wave.mu);
    const Number here = mismatch(wave, omega);
    return -here * offset / (mismatch(wave, omega + offset) - here);
  }

  double mass = 1;
  double radius = 0;

 private:
  /// r, m, N, phi and w phi'.
  using State = std::array<Number, 5>;
  static constexpr double step_share = 0.006;

  template <class Slope>
  static void advance(State& y, double t, double h, const Slope& slope) {
    const auto moved = [&](const State& k, double by) {
      State z = y;
      for (std::size_t j = 0; j < z.size(); ++j) z[j] += by * k[j];
      return z;
    };
    const State a = slope(t, y);
    const State b = slope(t + h / 2, moved(a, h / 2));
    const State c = slope(t + h / 2, moved(b, h / 2));
    const State d = slope(t + h, moved(c, h));
    for (std::size_t j = 0; j < y.size(); ++j) y[j] += h / 6 * (a[j] + 2.0 * (b[j] + c[j]) + d[j]);
  }

  std::array<Number, 2> wave_slopes(const Wave& wave, Number omega, const State& y,
                                    Number f) const {
    const Number area = y[0] * y[0];
    const Number w = wave.axial ? 1.0 / area : area;
    const double angular = wave.l * (wave.l + 1) - (wave.axial ? 2 : 0);
    return {
        y[4] / w,
        w * y[3] * (f * angular / area + (f * wave.mu * wave.mu - omega * omega) / mass / mass)};
  }

  State interior(const Wave& wave, Number omega) const {
    constexpr double four_pi = 4 * std::numbers::pi;
    double sigma = 1e-5;
    const double rho = density_(central_);
    const double start =
        sigma * std::sqrt(2 * central_ / (four_pi * (rho + central_) * (rho / 3 + central_)));
    State y{start, four_pi * rho * std::pow(start, 3) / 3, central_lapse_, 1,
            central_lapse_ * (wave.axial ? (wave.l + 2) / std::pow(start, 3) : wave.l * start)};
    for (const double end : ends_) {
      // Each side of a jump is to see its own density.
      const double first = sigma * (1 + 1e-13);
      const auto slope = [&](double t, const State& z) -> State {
        const double p = central_ * std::exp(-std::pow(std::clamp(t, first, end * (1 - 1e-13)), 2));
        const double own = density_(p);
        const double r = z[0].real();
        const double m = z[1].real();
        const double lapse = z[2].real();
        const double rise = 2 * t * p / (own + p);
        const double dr = rise * r * (r - 2 * m) / (m + four_pi * r * r * r * p);
        const double dx = dr / (lapse * std::sqrt(1 - 2 * m / r));
        const auto [phi, flux] = wave_slopes(wave, omega, z, lapse * lapse);
        return {dr, four_pi * r * r * own * dr, lapse * rise, phi * dx, flux * dx};
      };
      while (sigma < end) {
        const double next =
            std::min(end, sigma + step_share * std::min(4 * sigma, 0.3 + sigma / 4) / 2);
        advance(y, sigma, next - sigma, slope);
        sigma = next;
      }
    }
    return y;
  }

  /// The difference of the logarithmic derivatives at the surface.
  Number mismatch(const Wave& wave, Number omega) const {
    const Number i(0, 1);
    const Number k = (omega.real() < wave.mu ? i * std::sqrt(wave.mu * wave.mu - omega * omega)
                                             : std::sqrt(omega * omega - wave.mu * wave.mu)) /
                     mass;
    const Number direction = omega.real() < wave.mu ? 1 : i;
    const auto slope = [&](double /*s*/, const State& z) -> State {
      const Number f = 1.0 - 2 * mass / z[0];
      const auto [phi, flux] = wave_slopes(wave, omega, z, f);
      return {direction, 0, 0, phi * direction / f, flux * direction / f};
    };
    // On the way in, the wrong start dies away by twice so many e-folds.
    constexpr double efolds = 24;
    double s = efolds / (k * direction).imag();
    State y{radius + s * direction, 0, 0, 1, 0};
    while (s > 0) {
      const double reach = s * std::abs(k) > efolds / 2 ? 10 : 1;
      const double h =
          std::min(s, step_share * std::min(std::abs(y[0] - 2 * mass) / 2, reach / std::abs(k)));
      advance(y, s, -h, slope);
      s -= h;
    }
    const State inner = interior(wave, omega);
    return inner[4] / inner[3] - y[4] / y[3];
  }

  std::function<double(double)> density_;
  double central_;
  std::vector<double> ends_;
  double central_lapse_ = 1;
};

}  // namespace quasibound::plain
