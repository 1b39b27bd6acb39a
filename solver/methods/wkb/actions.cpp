#include "methods/wkb/actions.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "methods/condition.hpp"
#include "numerics/algorithms/quadrature.hpp"

namespace quasibound {

/// The integrals at one energy, in one arithmetic.
template <class Real>
class PotentialWell::Integrals {
 public:
  Integrals(PotentialWell& well, const BigFloat& energy, int bits)
      : well_(well),
        landscape_(well.landscape_),
        bits_(bits),
        symbols_(SymbolBinder<Real>(well.problem_).at_energy(convert<Real>(energy))),
        fields_(well.problem_.pieces.size()),
        energy_(convert<Real>(energy)),
        paths_{well.path_out(Side::left, to_double(energy)),
               well.path_out(Side::right, to_double(energy))} {}

  /// A slightly different energy, with V kept as it is.
  void set_energy(const Real& energy) { energy_ = energy; }

  /// The integrals of p and 1/(2p), with p^2 = |E - V|.
  std::array<Real, 2> both(const TurningPoint& from, const TurningPoint& to) {
    return over<2>(from, to, [&](Evaluator<Real>& field, const Real& r) {
      const Real p_squared = abs(energy_ - field.at(r));
      const Real weight = Real(1) / (sqrt(p_squared) * field.value(1));
      return std::array{p_squared * weight, weight * 0.5};
    });
  }

  /// I and I'.
  std::array<Real, 2> well() { return both(paths_[0].front(), paths_[1].front()); }

  /// int V'' dx / sqrt(E - V).
  Real curvature_integral() {
    return over<1>(paths_[0].front(), paths_[1].front(),
                   [&](Evaluator<Real>& field, const Real& r) {
                     field.expand_along(r, 1);
                     field.extend(3);
                     return std::array{coefficient(field.series(0), 2) * 2.0 /
                                       (sqrt(abs(energy_ - field.value(0))) * field.value(1))};
                   })[0];
  }

  void add_barriers(Side side, Actions& actions) {
    const int sign = outward(side);
    const int index = index_of(side);
    const std::vector<TurningPoint>& path = paths_[index];
    add_junction(path, sign, actions);
    Real sum(0);
    for (std::size_t k = 0; k + 1 < path.size(); k += 2) {
      const auto [action, slope] = both(path[k + 1 - index], path[k + index]);
      sum += action;
      actions.barrier_slope[index] += to_double(slope);
      if (k == 0 && path.size() > 2 && !path[1].at_jump) {
        actions.to_other_well = std::min(actions.to_other_well, to_double(action));
      }
    }
    if (path.size() % 2 == 0) actions.barrier[index] = convert<BigFloat>(sum);
  }

 private:
  void add_junction(const std::vector<TurningPoint>& path, int sign, Actions& actions) {
    const std::vector<Landmark>& marks = landscape_.landmarks();
    const int piece = well_.bottom().place.piece;
    for (int k = well_.extent().bottom; k + sign >= 0 && k + sign < std::ssize(marks); k += sign) {
      if (marks[k + sign].place.piece == piece) continue;
      const TurningPoint edge{marks[k].place, false, true};
      const auto beyond = [&](const TurningPoint& p) {
        return (edge.place.r - p.place.r) * sign > 0;
      };
      const TurningPoint& last = path.size() > 1 && beyond(path[1]) ? path[1] : edge;
      const double action =
          beyond(path[0]) ? to_double(both(sign > 0 ? path[0] : last, sign > 0 ? last : path[0])[0])
                          : 0;
      if (action < actions.to_junction) {
        actions.to_junction = action;
        actions.jump = abs(marks[k + sign].potential - marks[k].potential);
      }
      return;
    }
  }

  Evaluator<Real>& field(int piece) {
    if (!fields_[piece]) fields_[piece].emplace(landscape_.field_tape(piece)).bind(symbols_);
    return *fields_[piece];
  }

  Real position(const TurningPoint& point) {
    if (point.at_jump) return junction_or(point.place.r);
    return refined_turning_point(field(point.place.piece), Real(point.place.r), energy_, 8);
  }

  Real junction_or(double r) const {
    for (std::size_t k = 0; k + 1 < fields_.size(); ++k) {
      if (r == landscape_.upper_end(static_cast<int>(k))) {
        return constant_value<Real>(well_.problem_.junctions[k]);
      }
    }
    return Real(r);
  }

  template <std::size_t N, class Integrand>
  std::array<Real, N> over(const TurningPoint& from, const TurningPoint& to, Integrand integrand) {
    std::array<Real, N> total{};
    for (int piece = from.place.piece; piece <= to.place.piece; ++piece) {
      const double lower = piece == from.place.piece ? from.place.r : landscape_.lower_end(piece);
      const double upper = piece == to.place.piece ? to.place.r : landscape_.upper_end(piece);
      if (lower >= upper) continue;
      std::vector<Real> edges{piece == from.place.piece ? position(from) : junction_or(lower)};
      for (const double r : panel_edges(piece, lower, upper)) edges.emplace_back(r);
      edges.push_back(piece == to.place.piece ? position(to) : junction_or(upper));
      add_panels(field(piece), edges, integrand, total);
    }
    return total;
  }

  template <std::size_t N, class Integrand>
  void add_panels(Evaluator<Real>& v, const std::vector<Real>& edges, Integrand integrand,
                  std::array<Real, N>& total) const {
    for (std::size_t k = 0; k + 1 < edges.size(); ++k) {
      // r moves as t^2 from either end, which takes the square root out of the integrand.
      const bool backwards = k + 2 == edges.size();
      const bool squared = k == 0 || backwards;
      const Real& start = edges[backwards ? k + 1 : k];
      const Real width = edges[k + 1] - edges[k];
      const auto mapped = [&](const Real& t) {
        const Real offset = width * (squared ? t * t : t);
        const Real weight = squared ? width * t * 2.0 : width;
        std::array<Real, N> values = integrand(v, backwards ? start - offset : start + offset);
        for (Real& value : values) value *= weight;
        return values;
      };
      const std::array<Real, N> sums = integrate<N>(mapped, Real(0), Real(1), bits_);
      for (std::size_t j = 0; j < N; ++j) total[j] += sums[j];
    }
  }

  /// At least one place between the two, and one for about every e-fold of distance from an end.
  std::vector<double> panel_edges(int piece, double lower, double upper) const {
    const double first = landscape_.to_stretched({piece, lower});
    const double last = landscape_.to_stretched({piece, upper});
    if (!isfinite(last - first)) return {(lower + upper) / 2};
    constexpr double efolds_per_panel = 1.5;
    const int panels = 2 + static_cast<int>((last - first) / efolds_per_panel);
    std::vector<double> edges;
    for (int k = 1; k < panels; ++k) {
      edges.push_back(landscape_.from_stretched(piece, first + (last - first) * k / panels));
    }
    return edges;
  }

  PotentialWell& well_;
  Landscape& landscape_;
  int bits_;
  SymbolValues<Real> symbols_;
  std::vector<std::optional<Evaluator<Real>>> fields_;
  Real energy_;
  std::array<std::vector<TurningPoint>, 2> paths_;
};

PotentialWell::PotentialWell(const RadialProblem& problem, const Level& level,
                             const Settings& settings)
    : problem_(problem),
      level_(level),
      settings_(settings),
      landscape_(problem, square(problem.mass.to_double())),
      surveyed_(square(problem.mass.to_double())) {
  landscape_.well(level.well);
}

void PotentialWell::survey(double energy) {
  if (problem_.frequency_dependent && energy != std::exchange(surveyed_, energy)) {
    landscape_.survey(energy);
  }
}

const std::vector<TurningPoint>& PotentialWell::turning_points(double energy) {
  survey(energy);
  if (crossed_ != energy) crossings_ = landscape_.turning_points(energy);
  crossed_ = energy;
  return crossings_;
}

std::vector<TurningPoint> PotentialWell::path_out(Side side, double energy) {
  survey(energy);
  const double floor = bottom().potential;
  if (!(energy > floor && energy < rim())) {
    throw Failure(fmt::format(
        "level {} lies {}: omega^2 = {:.6g}, and the well spans {:.6g} to {:.6g}", level_.overtone,
        energy > floor ? "above the barrier" : "below the well", energy, floor, rim()));
  }
  std::vector<TurningPoint> path;
  std::ranges::copy_if(turning_points(energy), std::back_inserter(path),
                       [&](const TurningPoint& point) {
                         return (point.after < extent().bottom) == (side == Side::left);
                       });
  if (path.empty()) throw Failure("the well has no turning point on one side");
  if (side == Side::left) std::ranges::reverse(path);
  // At the superradiant threshold the last turning point merges with the horizon.
  if (end_of(problem_, side).kind == EndKind::horizon && path.size() % 2 == 1 && energy > 0) {
    const std::vector<Landmark>& marks = landscape_.landmarks();
    path.push_back({(side == Side::left ? marks.front() : marks.back()).place, false, true});
  }
  return path;
}

std::optional<double> PotentialWell::horizon_exponent(Side side, double energy) {
  const End& end = end_of(problem_, side);
  if (!end.at_horizon()) return std::nullopt;
  std::optional<Evaluator<double>>& wavenumber = wavenumbers_[index_of(side)];
  if (!wavenumber) {
    wavenumber.emplace(std::vector{end.wavenumber},
                       std::vector<std::string>{symbols::omega, symbols::mass});
    // Only the sign of so large a sigma and its relative changes matter.
    constexpr double vanishing_gravity = 1e-100;
    twice_gravity_[index_of(side)] =
        end.kind == EndKind::extremal_horizon
            ? vanishing_gravity
            : 2 * constant_value<double>(surface_gravity(problem_, side));
  }
  wavenumber->bind(std::array{sqrt(energy), problem_.mass.to_double()});
  return wavenumber->value(0) / twice_gravity_[index_of(side)];
}

template <class Work>
auto PotentialWell::with_integrals(const BigFloat& energy, int extra_bits, Work work) {
  const double rough = to_double(energy);
  path_out(Side::left, rough);
  const double floor = bottom().potential;
  // E - V cancels by the depth of the level, and by a few more bits next to a turning point.
  constexpr int edge_bits = 8;
  const double depth = std::min(rough - floor, rim() - rough);
  const int lost = edge_bits + static_cast<int>(std::log2(1 + (abs(rough) + abs(floor)) / depth));
  const int bits = bits_for_digits(settings_.digits) + extra_bits;
  return with_precision(bits + lost, settings_.arithmetic == Arithmetic::mpfr,
                        [&]<class Real>(std::type_identity<Real>) {
                          Integrals<Real> integrals(*this, energy, bits + 4);
                          return work(integrals, convert<Real>(energy));
                        });
}

Actions PotentialWell::actions(const BigFloat& energy) {
  return with_integrals(energy, 0, [](auto& integrals, const auto& /*energy*/) {
    const auto [action, slope] = integrals.well();
    Actions actions{convert<BigFloat>(action), convert<BigFloat>(slope)};
    for (const Side side : {Side::left, Side::right}) integrals.add_barriers(side, actions);
    return actions;
  });
}

double PotentialWell::action_between(const TurningPoint& from, const TurningPoint& to,
                                     double energy) {
  return with_integrals(energy, 0, [&](auto& integrals, const auto& /*energy*/) {
    return to_double(integrals.both(from, to)[0]);
  });
}

BigFloat PotentialWell::well_action(const BigFloat& energy) {
  return with_integrals(energy, 4, [](auto& integrals, const auto& /*energy*/) {
    return convert<BigFloat>(integrals.well()[0]);
  });
}

BigFloat PotentialWell::well_correction(const BigFloat& energy) {
  // A central difference keeps two thirds of the bits.
  const int step_bits = bits_for_digits(settings_.digits) / 2 + 4;
  return with_integrals(energy, step_bits + 4, [&]<class Real>(auto& integrals, const Real& here) {
    const double rough = to_double(here);
    const Real step = ldexp(Real(std::min(rough - bottom().potential, rim() - rough)), -step_bits);
    integrals.set_energy(here + step);
    const Real above = integrals.curvature_integral();
    integrals.set_energy(here - step);
    return convert<BigFloat>((integrals.curvature_integral() - above) / (step * 48.0));
  });
}

}  // namespace quasibound
