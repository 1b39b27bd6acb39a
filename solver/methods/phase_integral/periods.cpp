#include "methods/phase_integral/periods.hpp"

#include <algorithm>

#include "methods/condition.hpp"
#include "numerics/algorithms/quadrature.hpp"

namespace quasibound {
namespace {

/// The half-width of the strip in u that is first taken to be free of singular points. Those on the
/// real r axis beyond an end lie at pi, and Kerr's r = +-ia a little nearer.
constexpr double widest_strip = 2.4;
/// The foci lie beyond the turning points by this share of the way to the next singular point. A
/// long ellipse would otherwise pass so close to them that the higher terms cancel badly.
constexpr double focus_share = 0.25;

/// The nodes on the upper half. Term k has poles of order 3k, which delay the convergence.
int node_count(const Contour& contour, int amplitude_terms) {
  constexpr double leading_efolds = 24;
  const double efolds_per_term = 2 * amplitude_terms <= short_series_terms ? 12 : 18;
  constexpr double most_nodes = 4000;
  // Gauss's rule, on an open contour, needs twice the nodes; a few sizes of it are enough.
  const double nodes = (leading_efolds + efolds_per_term * amplitude_terms) / contour.rate;
  if (!contour.closed()) return 16 * static_cast<int>(std::ceil(std::min(nodes, 128.0) / 8));
  return 2 * static_cast<int>(std::ceil(std::min(nodes, most_nodes) / 2));
}

}  // namespace

Periods::Periods(PotentialWell& well, int bits, double clearance)
    : well_(well), bits_(bits), clearance_(clearance) {
  for (const Piece& piece : well.problem().pieces) tapes_.push_back(amplitude_tape(piece));
}

template <class Real>
Amplitude<Real>& Periods::amplitude(int piece, double energy) {
  auto& [binder, pieces, energies, paths] = std::get<Workspace<Real>>(workspaces_);
  if (!binder) {
    binder.emplace(well_.problem());
    pieces.resize(tapes_.size());
    energies.assign(tapes_.size(), std::nan(""));
  }
  if (!pieces[piece]) pieces[piece].emplace(tapes_[piece]);
  if (std::exchange(energies[piece], energy) != energy) {
    pieces[piece]->set_energy(binder->at_energy(Real(energy)), Real(energy));
  }
  return *pieces[piece];
}

LocalAmplitude Periods::local(const Place& place, double energy, int amplitude_terms) {
  Amplitude<double>& series = amplitude<double>(place.piece, energy);
  series.expand(place.r, 1, {1, 1}, amplitude_terms);
  const Complex<double> root = number_at(series.wavenumber(), 0);
  LocalAmplitude found{abs(root)};
  for (int n = 0; n < amplitude_terms; ++n) {
    const Complex<double> a = number_at(series.a(n), 0);
    const Complex<double> slope = number_at(series.da_dz(n), 0);
    found.amplitude.push_back(a.re);
    found.gradient.push_back((root * (slope - number_at(series.g(), 0) * a)).re);
    found.sizes.push_back(abs(a) + abs(slope));
  }
  return found;
}

template <class Real>
const Periods::Path<Real>& Periods::path(const Contour& contour, int nodes) {
  using Number = Complex<Real>;
  std::vector<Path<Real>>& paths = std::get<Workspace<Real>>(workspaces_).paths;
  const std::array shape{contour.coordinate.lower, contour.centre, contour.major, contour.minor,
                         1.0 * nodes};
  const auto known = std::ranges::find(paths, shape, &Path<Real>::shape);
  if (known != paths.end()) return *known;

  std::vector<GaussPoint<Real>> rule;
  if (!contour.closed()) rule = gauss_rule<Real>(nodes);
  for (int j = 0; contour.closed() && j <= nodes; ++j) {
    rule.push_back({Real(j) / Real(nodes), Real(j % nodes == 0 ? 0.5 : 1) / Real(nodes)});
  }
  constexpr int batch = batch_size<Real>;
  while (length(rule) % batch != 0) rule.push_back({rule.back().node, Real(0)});
  const std::vector<Complex<Batch<Real>>> blank(length(rule) / batch);
  Path<Real> made{shape, blank, blank, blank};
  for (int j = 0; j < length(rule); ++j) {
    const Real angle = rule[j].node * pi<Real>();
    const Number turn(cos(angle), sin(angle));
    const auto [r, dr_du] = contour.coordinate.r_and_slope(
        Number(turn.re * contour.major + contour.centre, turn.im * contour.minor));
    const Number du_dangle(-turn.im * contour.major, turn.re * contour.minor);
    set_number(made.r[j / batch], j % batch, r);
    set_number(made.dr_du[j / batch], j % batch, dr_du);
    set_number(made.dr[j / batch], j % batch, dr_du * du_dangle * (rule[j].weight * pi<Real>()));
  }
  return paths.emplace_back(std::move(made));
}

template <class Real>
Periods::Sums Periods::integrated(const Contour& contour, double energy, int amplitude_terms,
                                  int nodes) {
  Amplitude<Real>& series = amplitude<Real>(contour.stretch.from.place.piece, energy);
  const Path<Real>& places = path<Real>(contour, nodes);
  const bool closed = contour.closed();
  Series<Real> totals((closed ? 2 : 1) * amplitude_terms, Real(0));
  std::array<double, 2> alternating{};
  std::array<double, 2> absolute{};
  Complex<Real> branch(1, 1);
  for (int j = 0; j < length(places.r); ++j) {
    series.expand(places.r[j], places.dr_du[j], branch, amplitude_terms);
    branch = number_at(series.wavenumber(), batch_size<Real> - 1);
    auto dz = series.wavenumber() * places.dr[j] / series.dr_dx();
    if (!contour.stretch.allowed) dz = times_i(dz);
    const auto& terms = closed ? series.closed_terms() : series.open_terms();
    for (int k = 0; k < length(totals); ++k) {
      const auto parts = terms[k] * dz;
      for (int place = 0; place < batch_size<Real>; ++place)
        totals[k] += number_at(parts.re, place);
      for (int place = 0; k < 2 && place < batch_size<Real>; ++place) {
        const Complex<double> part = to_double(number_at(parts, place));
        alternating[k] = part.re - alternating[k];
        absolute[k] += abs(part.re) + abs(part.im);
      }
    }
  }
  Sums result;
  for (int k = 0; closed && k < 2; ++k) {
    result.roughness = std::max(result.roughness, abs(alternating[k]) / absolute[k]);
  }
  for (const Real& total : totals) {
    result.terms.push_back(to_double(totals[0] < Real(0) ? -total : total));
  }
  return result;
}

Periods::Sums Periods::sums(const Contour& contour, double energy, int amplitude_terms, int nodes) {
  return with_precision(bits_, well_.arithmetic() == Arithmetic::mpfr,
                        [&]<class Real>(std::type_identity<Real>) {
                          return integrated<Real>(contour, energy, amplitude_terms, nodes);
                        });
}

double Periods::rounding() const {
  return with_precision(
      bits_, well_.arithmetic() == Arithmetic::mpfr,
      []<class Real>(std::type_identity<Real>) { return to_double(epsilon<Real>()); });
}

Series<double> Periods::terms(const Contour& contour, double energy, int amplitude_terms) {
  Series<double> terms =
      sums(contour, energy, amplitude_terms, node_count(contour, amplitude_terms)).terms;
  if (contour.around_horizon) {
    terms[0] -= pi<double>() * abs(*well_.horizon_exponent(Side::left, energy));
  }
  return terms;
}

// The nearest singular point behind a horizon is guessed from dr/dx = p_1 t + p_2 t^2, with t the
// distance from the horizon. For Kerr, p_1 r^2 is a little less than r_+ - r_-.
std::optional<double> Periods::origin_behind_horizon(const Stretch& stretch, double energy) {
  const End& end = well_.problem().left;
  if (end.kind != EndKind::horizon || end.redshift_order != 1 || stretch.allowed ||
      stretch.from.place.piece != 0 || stretch.to.at_jump) {
    return std::nullopt;
  }
  const double horizon = well_.landscape().lower_end(0);
  for (const TurningPoint& point : well_.turning_points(energy)) {
    if (point.place.r < stretch.from.place.r) return std::nullopt;
  }
  Evaluator<double> field(well_.landscape().field_tape(0));
  field.expand(horizon, 1);
  field.extend(3);
  const double linear = coefficient(field.series(1), 1);
  const double quadratic = coefficient(field.series(1), 2);
  const double depth = std::min(abs(linear / quadratic), linear * square(horizon));
  // A turning point far from the horizon is easily passed on its own.
  if (!(stretch.from.place.r - horizon < depth / 2)) return std::nullopt;
  return horizon - depth;
}

Contour Periods::ellipse(Contour contour, double energy, double height) {
  const Landscape& landscape = well_.landscape();
  const auto& [from, to, allowed] = contour.stretch;
  const int piece = from.place.piece;
  double first =
      contour.coordinate.u(contour.around_horizon ? landscape.lower_end(0) : from.place.r);
  double last = contour.coordinate.u(to.place.r);
  // Further out than this a narrow well gains nothing, and its V may have structure of its own.
  constexpr double most_lengths = 4;
  height *= std::min(widest_strip, most_lengths * (last - first));
  std::vector<double> obstacles;
  if (piece > 0) obstacles.push_back(landscape.lower_end(piece));
  if (piece + 1 < std::ssize(tapes_)) obstacles.push_back(landscape.upper_end(piece));
  for (const TurningPoint& point : well_.turning_points(energy)) obstacles.push_back(point.place.r);
  std::array<double, 2> gaps{height, height};
  for (const double r : obstacles) {
    if (r < from.place.r) gaps[0] = std::min(gaps[0], first - contour.coordinate.u(r));
    if (r > to.place.r) gaps[1] = std::min(gaps[1], contour.coordinate.u(r) - last);
  }
  if (!contour.closed()) {
    // It crosses the axis at the open end, and halfway to the obstacle beyond the turning point.
    const double gap = gaps[from.at_jump ? 1 : 0] / 2;
    const double span = last - first;
    contour.centre = (first + last + (from.at_jump ? gap : -gap)) / 2;
    contour.major = (span + gap) / 2;
    contour.minor = std::min(height / 2, sqrt(span * gap));
    contour.rate = 2 * std::atanh(std::min(contour.minor / contour.major, 0.5));
    return contour;
  }
  first -= focus_share * gaps[0];
  last += focus_share * gaps[1];
  const double focus = (last - first) / 2;
  // The ellipse lies halfway between its foci and the confocal one that meets an obstacle.
  contour.rate = std::min(std::asinh(height / focus),
                          std::acosh(1 + (1 - focus_share) * std::min(gaps[0], gaps[1]) / focus));
  contour.centre = first + focus;
  contour.major = focus * cosh(contour.rate / 2);
  contour.minor = focus * sinh(contour.rate / 2);
  return contour;
}

Contour Periods::contour(const Stretch& stretch, double energy) {
  // Far above the error of the real axis, and far below what a singular point would add.
  constexpr double cauchy_tolerance = 1e-4;
  // Half of the nodes should leave about exp(-14). More shows a singular point close by.
  constexpr double most_roughness = 1e-5;
  constexpr double narrowing = 0.65;
  constexpr int most_tries = 16;
  const Landscape& landscape = well_.landscape();
  const double action = well_.action_between(stretch.from, stretch.to, energy);
  const Contour plain{stretch, {landscape.lower_end(0), landscape.upper_end(length(tapes_) - 1)}};
  std::vector<Contour> shapes{plain};
  if (const std::optional<double> origin = origin_behind_horizon(stretch, energy)) {
    Contour& around = *shapes.insert(shapes.begin(), plain);
    around.coordinate.lower = *origin;
    around.around_horizon = true;
    around.stretch.from.at_jump = false;  // the turning point may be too near to be seen
  }
  for (const Contour& shape : shapes) {
    const double pole = shape.around_horizon ? *well_.horizon_exponent(Side::left, energy) : 0;
    double height = clearance_;
    for (int tries = 0; tries < most_tries; ++tries, height *= narrowing) {
      const Contour trial = ellipse(shape, energy, height);
      const Sums found = sums(trial, energy, 1, node_count(trial, 1));
      const double miss = found.terms[0] - pi<double>() * abs(pole) - action;
      if (abs(miss) < cauchy_tolerance * (1 + action) && found.roughness < most_roughness) {
        return trial;
      }
    }
  }
  throw Failure("every contour of the phase integral meets a singular point");
}

}  // namespace quasibound
