#include "numerics/numbers/disc.hpp"

namespace quasibound {
namespace {

/// |z|, quickly where it is safe to square z.
double modulus(const Point& z) {
  constexpr double roomy = 1e290;  // well inside the range of double
  const double squared = norm(z);
  return squared > 1 / roomy && squared < roomy ? sqrt(squared) : abs(z);
}

Disc turned(Disc u) {
  u.centre = times_i(u.centre);
  return u;
}

/// Whether the disc meets the real axis at or below `end`.
bool meets_cut(const Point& centre, double radius, double end) {
  return (centre.re > end ? modulus(centre - end) : abs(centre.im)) <= radius;
}

/// A lower bound on |cosh u|, from |cosh(x + iy)|^2 = sinh^2 x + cos^2 y.
double least_cosh(const Disc& u) {
  constexpr double half_pi = std::numbers::pi / 2;
  constexpr double largest_argument = 700;
  const double to_zero =
      modulus({u.centre.re, std::remainder(u.centre.im - half_pi, 2 * half_pi)}) - u.radius;
  return std::max(std::min(to_zero / half_pi, 1.0),
                  sinh(std::min(abs(u.centre.re) - u.radius, largest_argument)));
}

/// Bounds on the modulus of a function and of its derivative.
struct Range {
  double slope = 0;
  double least = 0;
  double most = HUGE_VAL;
};

/// For the inverse functions, which branch at u = 1 and u = -1.
std::optional<Range> inverse_range(Elementary function, const Disc& u, Branch branch) {
  const auto distance = [&](double end) {
    return std::max({modulus(u.centre - end) - u.radius, u.least - 1, 0.0});
  };
  const double product = distance(1) * distance(-1);
  const bool cut = function == Elementary::acosh
                       ? meets_cut(u.centre, u.radius, 1)
                       : meets_cut(u.centre, u.radius, -1) || meets_cut(-u.centre, u.radius, -1);
  if (!(product > 0) || (cut && branch == Branch::principal)) return std::nullopt;
  return Range{function == Elementary::atanh ? 1 / product : 1 / sqrt(product)};
}

/// For tanh, sech and the logistic function, which is exp(u/2) sech(u/2) / 2.
std::optional<Range> saturating_range(Elementary function, const Disc& u) {
  const bool logistic = function == Elementary::logistic;
  const Disc v = logistic ? Disc(u.centre / 2, u.radius / 2) : u;
  if (!(least_cosh(v) > 0)) return std::nullopt;
  const double sech = 1 / least_cosh(v);
  const double tanh = sqrt(1 + sech * sech);
  if (logistic) return Range{sech * sech / 4, 1 / (1 + exp(u.radius - u.centre.re)), tanh};
  if (function == Elementary::tanh) return Range{sech * sech, 0, tanh};
  return Range{sech * tanh, 1 / cosh(abs(u.centre.re) + u.radius), sech};
}

std::optional<Range> range_of(Elementary function, const Disc& u, Branch branch) {
  const double x = u.centre.re;
  switch (function) {
    case Elementary::sqrt:
    case Elementary::log:
      if (!(u.least > 0) || (branch == Branch::principal && meets_cut(u.centre, u.radius, 0)))
        return std::nullopt;
      if (function == Elementary::log) return Range{1 / u.least};
      return Range{0.5 / sqrt(u.least), sqrt(u.least), sqrt(u.most)};
    case Elementary::exp: {
      const double most = exp(x + u.radius);
      return Range{u.radius > 0 ? most * -expm1(-u.radius) / u.radius : 0, exp(x - u.radius), most};
    }
    case Elementary::sinh:
    case Elementary::cosh: {
      const double most = cosh(abs(x) + u.radius);
      return Range{most, function == Elementary::cosh ? least_cosh(u) : sinh(abs(x) - u.radius),
                   most};
    }
    case Elementary::sin:
      return range_of(Elementary::sinh, turned(u), branch);
    case Elementary::cos:
      return range_of(Elementary::cosh, turned(u), branch);
    case Elementary::tan:
      return saturating_range(Elementary::tanh, turned(u));
    case Elementary::tanh:
    case Elementary::sech:
    case Elementary::logistic:
      return saturating_range(function, u);
    case Elementary::atan:
      return inverse_range(Elementary::atanh, turned(u), branch);
    case Elementary::asinh:
      return inverse_range(Elementary::asin, turned(u), branch);
    case Elementary::erf: {
      const Disc w = *exponent_of(function, u);
      return Range{2 * std::numbers::inv_sqrtpi * exp(w.centre.re + w.radius)};
    }
    default:
      return inverse_range(function, u, branch);
  }
}

}  // namespace

Disc::Disc(const Point& middle, double reach, double floor, double ceiling) : centre(middle) {
  const double size = modulus(middle);
  radius = std::min(reach, ceiling + size);
  least = std::max({floor, size - radius, 0.0});
  most = std::min(ceiling, size + radius);
}

Disc operator-(const Disc& x) { return turned(turned(x)); }

Disc operator+(const Disc& x, const Disc& y) {
  return {x.centre + y.centre, x.radius + y.radius, std::max(x.least - y.most, y.least - x.most),
          x.most + y.most};
}

Disc operator*(const Disc& x, const Disc& y) {
  return {x.centre * y.centre, modulus(x.centre) * y.radius + x.radius * y.most, x.least * y.least,
          x.most * y.most};
}

std::optional<Disc> reciprocal(const Disc& x) {
  if (!(x.least > 0)) return std::nullopt;
  const double size = modulus(x.centre);
  return Disc(conj(x.centre) / size / size, x.radius / size / x.least, 1 / x.most, 1 / x.least);
}

std::optional<Disc> elementary(Elementary function, const Disc& u, Branch branch) {
  const std::optional<Range> range = range_of(function, u, branch);
  if (!range) return std::nullopt;
  // Where erf is large its series is slow, and the bound on its slope says all that matters.
  constexpr double steepest_erf = 1e3;
  if (function == Elementary::erf && range->slope > steepest_erf)
    return Disc(0, 1 + range->slope * u.most);
  return Disc(elementary(function, u.centre), range->slope * u.radius, range->least, range->most);
}

std::optional<Disc> exponent_of(Elementary function, const Disc& u) {
  switch (function) {
    case Elementary::exp:
      return u;
    case Elementary::sinh:
    case Elementary::cosh:
      return u.centre.re < 0 ? -u : u;
    case Elementary::sin:
    case Elementary::cos:
      return exponent_of(Elementary::cosh, turned(u));
    case Elementary::erf:
      return -(u * u);
    default:
      return std::nullopt;
  }
}

}  // namespace quasibound
