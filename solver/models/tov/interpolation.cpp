#include "models/tov/interpolation.hpp"

#include <array>

#include <fmt/core.h>

#include "numerics/algorithms/roots.hpp"

namespace quasibound {
namespace {

/// A row, seen from an interval: t is 0 and 1 at its ends, and y is ln rho less that at t = 0.
struct Knot {
  double t;
  double y;
};

/// The cubic y(t) of an interval.
struct Interval {
  double rise = 0;
  std::array<double, 2> slopes{};
  double uncertainty = 0;  ///< of the mean of y

  /// With its mean raised by so many uncertainties, and its ends where they were.
  Series<double> polynomial(double shift) const {
    const double first = slopes[0] + 6 * shift * uncertainty;
    const double last = slopes[1] - 6 * shift * uncertainty;
    return {0, first, 3 * rise - 2 * first - last, first + last - 2 * rise};
  }
};

/// Up to four knots on one side of the interval above row `low`, starting with its own end. From
/// p = 0 the abscissa is the pressure itself.
std::vector<Knot> knots_beside(const std::vector<EosRow>& rows, int low, int direction) {
  constexpr std::size_t cubic_knots = 4;
  const EosRow& origin = rows[low];
  const double top = rows[low + 1].pressure;
  std::vector<Knot> knots;
  for (int k = direction < 0 ? low : low + 1; k >= 0 && k < length(rows); k += direction) {
    const double p = rows[k].pressure;
    if (!knots.empty() && (p == rows[k - direction].pressure || p == 0)) break;
    const double t =
        origin.pressure == 0 ? p / top : log(p / origin.pressure) / log(top / origin.pressure);
    knots.push_back({t, log(rows[k].density / origin.density)});
    if (knots.size() == cubic_knots) break;
  }
  return knots;
}

/// The distance of a knot from the polynomial through the others.
double extrapolation_miss(const std::vector<Knot>& knots, const Knot& target) {
  double sum = 0;
  for (const Knot& own : knots) {
    double term = own.y;
    for (const Knot& other : knots) {
      if (&other != &own) term *= (target.t - other.t) / (own.t - other.t);
    }
    sum += term;
  }
  return isfinite(sum) ? abs(sum - target.y) : HUGE_VAL;
}

/// At t = 0 and 1, of the polynomial through those ends and up to two more knots.
std::array<double, 2> end_slopes(double rise, const std::vector<Knot>& more) {
  if (more.empty()) return {rise, rise};
  const auto bend = [&](const Knot& knot) { return (knot.y / knot.t - rise) / (knot.t - 1); };
  const Knot& near = more.front();
  const double third = more.size() < 2 ? 0 : (bend(more[1]) - bend(near)) / (more[1].t - near.t);
  return {rise - bend(near) + third * near.t, rise + bend(near) + third * (1 - near.t)};
}

Interval interval_above(const std::vector<EosRow>& rows, int low) {
  // One side is smoother if it misses by so many times less.
  constexpr double smoother = 4;
  const std::vector<Knot> below = knots_beside(rows, low, -1);
  const std::vector<Knot> above = knots_beside(rows, low, 1);
  const double rise = above.front().y;
  const double from_below =
      below.size() < above.size() ? HUGE_VAL : extrapolation_miss(below, above.front());
  const double from_above =
      above.size() < below.size() ? HUGE_VAL : extrapolation_miss(above, below.front());
  const double miss = std::min(from_below, from_above);
  // The neighbours then say no more than that the density rises.
  if (miss >= rise) return {rise, {rise, rise}, rise / 2};

  std::vector<Knot> more;
  if (smoother * miss < std::max(from_below, from_above)) {
    const std::vector<Knot>& side = from_below < from_above ? below : above;
    more.assign(side.begin() + 1, side.end());
  } else if (below.size() > 1) {
    more = {below[1], above[1]};
  }
  Interval interval{rise, end_slopes(rise, more), miss / 2};
  // Such slopes keep a cubic monotone (Fritsch and Carlson, SIAM J. Numer. Anal. 17, 238).
  for (double& slope : interval.slopes) slope = std::clamp(slope, 0.0, 3 * rise);
  return interval;
}

/// The part of the interval above row `low` that lies below t = `top`.
Layer<double> layer_below(const std::vector<EosRow>& rows, int low, Series<double> y, double top,
                          double central_density) {
  y[0] = log(rows[low].density / central_density);
  if (rows[low].pressure == 0) {
    for (int k = 1; k < length(y); ++k) y[k] *= std::pow(top, k);
    return {y, {}, true};
  }
  const double width = log(rows[low + 1].pressure / rows[low].pressure);
  Layer<double> layer{{}, top * width};
  for (double factor = 1; !y.empty(); y = derivative(y)) {
    layer.log_density.push_back(factor * sum_at(y, top));
    factor /= -width * length(layer.log_density);
  }
  return layer;
}

/// Below the table: the polytrope of its first two rows, but no softer than relativistic electrons.
Layer<double> envelope(const std::vector<EosRow>& rows, double central_density) {
  constexpr double softest = 0.75;
  const double rise = log(rows[1].density / rows[0].density);
  const double width = log(rows[1].pressure / rows[0].pressure);
  return {
      {log(rows[0].density / central_density), rise < softest * width ? -rise / width : -softest}};
}

/// The first row that is at least as dense.
int row_reaching(const std::vector<EosRow>& rows, double density) {
  return static_cast<int>(std::ranges::lower_bound(rows, density, {}, &EosRow::density) -
                          rows.begin());
}

/// The reading that moves an interval which starts at this share of the central pressure.
int reading_of_range(double share) {
  constexpr std::array<double, 2> bounds{0.25, 0.01};
  return 2 + static_cast<int>(std::ranges::count_if(bounds, [&](double b) { return share < b; }));
}

}  // namespace

void check_central_density(const EosTable& table, double density) {
  const std::vector<EosRow>& rows = table.rows;
  const int high = row_reaching(rows, density);
  const auto refuse = [&](const EosRow& row, const std::string& reason) {
    return table.fault(row.line, fmt::format("--central-density {:.10g} {}", density, reason));
  };
  if (high == length(rows)) {
    throw refuse(rows.back(),
                 fmt::format("is above the highest density of the table, {:.10g} g/cm^3",
                             rows.back().density));
  }
  if (rows[high].pressure == rows[0].pressure) {
    throw refuse(rows[high],
                 fmt::format("is not above the density at which the table starts, {:.10g} g/cm^3",
                             rows[high].density));
  }
  if (rows[high].pressure == rows[high - 1].pressure && density < rows[high].density) {
    throw refuse(rows[high], fmt::format("is inside a phase transition: no matter has a density "
                                         "between {:.10g} and {:.10g} g/cm^3",
                                         rows[high - 1].density, rows[high].density));
  }
  if (high + 1 < length(rows) && rows[high + 1].density == density)
    throw refuse(rows[high + 1], "belongs to several pressures, and so to several stars");
}

Matter<double> tabulated_matter(const EosTable& table, double central_density, int reading) {
  const std::vector<EosRow>& rows = table.rows;
  int low = row_reaching(rows, central_density) - 1;
  while (rows[low].pressure == rows[low + 1].pressure) --low;

  // One value of the curve is less certain than its mean.
  constexpr double central_shift = 2;
  const Series<double> y = interval_above(rows, low).polynomial(reading == 1 ? central_shift : 0);
  const double goal = log(central_density / rows[low].density);
  const auto excess = [&](double t) { return sum_at(y, t) - goal; };
  constexpr double near_zero = 1e-20;  // of t, where a relative tolerance would never be met
  const double top =
      excess(1) <= 0 ? 1 : bracketed_root<double>(excess, {0, -goal}, {1, excess(1)}, near_zero);
  const double least = rows[low].pressure;
  const double most = rows[low + 1].pressure;
  const double pressure = least == 0 ? top * most : least * std::pow(most / least, top);

  Matter<double> matter{pressure / central_density,
                        {layer_below(rows, low, y, top, central_density)}};
  while (--low >= 0) {
    if (rows[low].pressure == rows[low + 1].pressure) continue;
    const bool moved = reading == reading_of_range(rows[low + 1].pressure / pressure);
    matter.layers.push_back(layer_below(
        rows, low, interval_above(rows, low).polynomial(moved ? 1 : 0), 1, central_density));
  }
  if (reading == table_readings && rows[0].pressure > 0)
    matter.layers.push_back(envelope(rows, central_density));
  return matter;
}

}  // namespace quasibound
