#include "models/tov/interior.hpp"

#include <array>

#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// Of its radius. The shape of V is surveyed in double.
constexpr double thinnest_piece = 1e-12;

/// S, N^2/S and N^2 U/S.
template <class T>
using Profiles = std::array<T, 3>;

template <class Real>
Decimal as_decimal(const Real& x, int digits) {
  if constexpr (std::same_as<Real, double>) {
    return x;
  } else {
    return to_decimal(x, digits);
  }
}

/// Polynomials in t = (r - centre)/half_width.
template <class Real>
struct ProfileFit {
  Real centre;
  Real half_width;
  Profiles<Series<Real>> polynomials{};
  /// log2 of the relative error that the residuals leave in a mode.
  double error = 0;
};

template <class Real>
class InteriorFitter {
 public:
  InteriorFitter(const Structure<Real>& star, const StaticField& field, int digits)
      : star_(star), field_(field), degree_(digits), bits_(bits_for_digits(digits)) {
    for (const StarPoint<Real>& point : star.points) {
      const Real f = square(point.lapse);
      Real coupling(0);
      if (field.kind == FieldKind::axial) coupling = point.matter - 6 * point.mean_density;
      if (field.kind == FieldKind::scalar) coupling = 2 * point.mean_density - point.matter;
      const Real speed = sqrt(f * (1 - 2 * point.mean_density * square(point.r)));
      values_.push_back({speed, f / speed, f * coupling / speed});
    }
  }

  RadialProblem problem() const {
    RadialProblem problem;
    for (int first = 0; first < length(star_.shells);) {
      const auto [end, fitted] = widest_fit(first);
      problem.pieces.push_back(piece_of(fitted));
      problem.junctions.push_back(literal(radius(end)));
      first = end;
    }
    return problem;
  }

 private:
  /// Where a shell starts.
  Real radius(int shell) const {
    return shell == 0 ? Real(0) : star_.shells[shell - 1].outer_radius;
  }
  bool is_thin(int inner, int outer, double share = thinnest_piece) const {
    return radius(outer) - radius(inner) < radius(outer) * share;
  }

  /// The shells before which a piece can end. A phase transition that matters is the last.
  std::vector<int> possible_ends(int first) const {
    const int count = length(star_.shells);
    std::vector<int> ends;
    for (int end = first + 1; end < count && !is_thin(end, count); ++end) {
      if (is_thin(first, end)) continue;
      ends.push_back(end);
      if (2 * log2_abs(star_.shells[end - 1].jump) > -bits_) return ends;
    }
    ends.push_back(count);
    return ends;
  }

  /// By bisection, which stops within a tenth of the best width.
  std::pair<int, ProfileFit<Real>> widest_fit(int first) const {
    constexpr double near_enough = 0.1;
    const std::vector<int> ends = possible_ends(first);
    std::optional<ProfileFit<Real>> best;
    int good = 0;
    int bad = length(ends);
    for (int trial = bad - 1; trial > good; trial = (good + bad) / 2) {
      ProfileFit<Real> fitted = fit(first, ends[trial]);
      if (fitted.error <= -bits_) {
        good = trial;
        best = std::move(fitted);
      } else {
        bad = trial;
      }
      if (bad == length(ends)) break;
      const Real reached = radius(ends[good]);
      const Real room = std::min(reached - radius(first), radius(ends.back()) - reached);
      if (radius(ends[bad]) - reached < room * near_enough) break;
    }
    if (!best) best = fit(first, ends[0]);
    constexpr double hopeless_thickness =
        1e3 * thinnest_piece;  // no room is left to cut it further
    if (best->error > -bits_ && is_thin(first, ends[good], hopeless_thickness))
      throw Failure("the surface of this star cannot be resolved to so many digits");
    return {ends[good], std::move(*best)};
  }

  /// By the polynomials that are orthogonal on the points (Forsythe, J. SIAM 5, 74).
  ProfileFit<Real> fit(int first, int end) const {
    ProfileFit<Real> fitted{(radius(first) + radius(end)) / 2, (radius(end) - radius(first)) / 2};
    struct Node {
      Real t;
      Real weight;
      Profiles<Real> residuals;
      Real last;    ///< the value of the last orthogonal polynomial
      Real before;  ///< and of the one before it
    };
    std::vector<Node> nodes;
    const std::size_t start = first == 0 ? 0 : star_.shells[first - 1].end;
    nodes.reserve(star_.shells[end - 1].end - start);
    for (std::size_t k = start; k < star_.shells[end - 1].end; ++k) {
      const StarPoint<Real>& point = star_.points[k];
      nodes.push_back({(point.r - fitted.centre) / fitted.half_width,
                       point.weight / (2 * fitted.half_width), values_[k], Real(1), Real(0)});
    }
    Series<Real> last{Real(1)};
    Series<Real> before;
    Real old_norm(1);
    for (int degree = 0; degree <= degree_; ++degree) {
      Real norm(0);
      Real moment(0);
      Profiles<Real> shares{};
      for (const Node& node : nodes) {
        const Real weighted = node.weight * node.last;
        norm += weighted * node.last;
        moment += weighted * node.last * node.t;
        for (int j = 0; j < 3; ++j) shares[j] += weighted * node.residuals[j];
      }
      // Legendre's monic polynomials have norms of about 4^-degree. Far less means too few points.
      if (!(ldexp(norm, 2 * degree) > Real(0.5))) break;
      for (int j = 0; j < 3; ++j) {
        shares[j] /= norm;
        fitted.polynomials[j].emplace_back(0);
        for (int k = 0; k <= degree; ++k) fitted.polynomials[j][k] += shares[j] * last[k];
      }
      const Real shift = moment / norm;
      const Real ratio = norm / std::exchange(old_norm, norm);
      for (Node& node : nodes) {
        for (int j = 0; j < 3; ++j) node.residuals[j] -= shares[j] * node.last;
        node.before = std::exchange(node.last, (node.t - shift) * node.last - ratio * node.before);
      }
      before = std::exchange(last, next_polynomial(last, before, shift, ratio));
    }
    // Psi^2 is rough where U is, but two integrations over the width less so.
    const Real outer = radius(end);
    const Real width = 2 * fitted.half_width;
    Real sum(0);
    for (const Node& node : nodes) {
      const auto& [speed, redshift, coupling] = node.residuals;
      sum += node.weight * (square(speed) + square(redshift) + square(coupling * outer * width));
    }
    fitted.error = log2_abs(sum * width / (outer * square(values_[start][0])));
    return fitted;
  }

  static Series<Real> next_polynomial(const Series<Real>& last, const Series<Real>& before,
                                      const Real& shift, const Real& ratio) {
    Series<Real> next;
    for (int k = 0; k <= length(last); ++k) {
      next.push_back(coefficient(last, k - 1) - shift * coefficient(last, k) -
                     ratio * coefficient(before, k));
    }
    return next;
  }

  /// With room for the cancellation between powers, and for a thin piece.
  Expression literal(const Real& x) const { return as_decimal(x, 2 * degree_); }

  /// V and dr/dx, from t and r in any one coordinate.
  Piece piece_at(const Profiles<std::vector<Expression>>& polynomials, const Expression& t,
                 const Expression& r) const {
    Profiles<Expression> sums{0, 0, 0};
    // Not by Horner's rule: the zeros of its partial sums would be taken for features of V.
    Expression power = 1;
    for (int k = 0; k < length(polynomials[0]); ++k) {
      for (int j = 0; j < 3; ++j) sums[j] = sums[j] + polynomials[j][k] * power;
      power = power * t;
    }
    const auto& [speed, redshift, coupling] = sums;
    Expression free = field_.l * (field_.l + 1) / (r * r);
    if (field_.kind == FieldKind::scalar) free = free + square(Expression::symbol(symbols::mass));
    return {speed * (redshift * free + coupling),
            speed,
            {},
            langer_term(speed * redshift, r * r),
            {1 / r}};
  }

  /// The equation is stated in t, as powers of r would hide where its coefficients vanish.
  Piece piece_of(const ProfileFit<Real>& fitted) const {
    Profiles<std::vector<Expression>> polynomials;
    for (int j = 0; j < 3; ++j) {
      for (const Real& term : fitted.polynomials[j]) polynomials[j].push_back(literal(term));
    }
    const Expression centre = literal(fitted.centre);
    const Expression half_width = literal(fitted.half_width);
    const Expression own = Expression::coordinate();
    const Expression t = (own - centre) / half_width;
    Piece piece = piece_at(polynomials, t, own);
    const Piece in_t = piece_at(polynomials, own, centre + half_width * own);
    piece.simpler = wave_equation(in_t.potential, square(in_t.dr_dx / half_width));
    piece.simpler->variable = t;
    return piece;
  }

  const Structure<Real>& star_;
  const StaticField& field_;
  int degree_;
  int bits_;
  std::vector<Profiles<Real>> values_;
};

}  // namespace

template <class Real>
RadialProblem stellar_interior(const Structure<Real>& star, const StaticField& field, int digits) {
  return InteriorFitter<Real>(star, field, digits).problem();
}

template RadialProblem stellar_interior(const Structure<double>&, const StaticField&, int);
template RadialProblem stellar_interior(const Structure<BigFloat>&, const StaticField&, int);

}  // namespace quasibound
