#pragma once

// What every model becomes and every method starts from (paper, eqs. 4 and 5):
//
//   d^2 Psi/dx^2 + (omega^2 - V) Psi = 0,
//
// with V and dr/dx given as expressions in a coordinate r that grows with x, and in the symbols
// below. Being expressions, they run on numbers and on Taylor series in every arithmetic.

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "numerics/formula/evaluator.hpp"
#include "numerics/ode/apparent_pair.hpp"

namespace quasibound {

/// The symbols that the methods give values to. No formula can spell their names.
namespace symbols {
constexpr const char* omega = "$omega";
constexpr const char* energy = "$energy";  ///< omega^2, which is negative in a deep well
constexpr const char* mass = "$mass";      ///< RadialProblem::mass
constexpr const char* eta = "$eta";        ///< in a Recurrence only
}  // namespace symbols

/// second y'' + first y' + zeroth y = 0 for y = Psi / weight, in a variable s that grows with r.
struct Equation {
  Expression second;  ///< the three coefficients have s as their coordinate
  Expression first;
  Expression zeroth;
  Expression variable = Expression::coordinate();  ///< s(r)
  Expression weight = 1;                           ///< a function of r
  /// ds/dx as a function of s, where s is not r and the piece reaches to infinity.
  std::optional<Expression> speed{};
  /// For an equation with polynomial coefficients. Psi then is weight y / sqrt(s^2 - square).
  std::optional<ApparentPair> apparent{};
};

/// The equation of Psi in a variable s, from V(s) and (ds/dx)^2.
Equation wave_equation(const Expression& potential, const Expression& speed_squared);

/// A stretch of r on which V is analytic.
struct Piece {
  Expression potential;
  Expression dr_dx;
  /// An equivalent equation with simpler coefficients, where the model knows one.
  std::optional<Equation> simpler{};
  /// The part of V that the phase integral counts as second order: Langer's -f/(4 R^2), which
  /// makes its leading term right at a centre and in a Coulomb tail.
  Expression second_order = 0;
  /// What V is made of beside dr/dx, without symbols. They tell where V can have features.
  std::vector<Expression> ingredients{};

  Equation equation() const { return simpler ? *simpler : wave_equation(potential, dr_dx * dr_dx); }
};

enum class EndKind {
  horizon,           ///< dr/dx has a simple zero, and the wave passes through it
  extremal_horizon,  ///< the same with a double zero
  regular_centre,    ///< a regular singular point, where Psi has the larger of its two powers
  wall,              ///< Psi = 0 at a point where V is analytic
  decaying,          ///< infinity, with the levels sought below the threshold
  outgoing,          ///< infinity, where a level above the threshold radiates and one below decays
};

struct End {
  EndKind kind = EndKind::outgoing;
  /// r, unless the end is at infinity.
  Expression position{};
  /// The limit of V at infinity; none if V grows without bound, or at a conformal boundary.
  std::optional<Expression> threshold{};
  /// At a horizon, the k of Psi ~ exp(i k |x|).
  Expression wavenumber = Expression::symbol(symbols::omega);
  /// At a horizon, f and V vanish as this power of the distance in r: 2 in isotropic coordinates.
  int redshift_order = 1;
  /// r is infinite at a finite x, as in anti-de Sitter space, and Psi has the faster fall there.
  bool conformal_boundary = false;
  /// The wave at this horizon has only every other pole of its series, as a fermion's does.
  bool odd_poles_only = false;

  bool at_infinity() const { return kind == EndKind::decaying || kind == EndKind::outgoing; }
  bool at_horizon() const { return kind == EndKind::horizon || kind == EndKind::extremal_horizon; }
  /// Whether it sends every wave back from a finite x.
  bool reflects() const {
    return kind == EndKind::regular_centre || kind == EndKind::wall || conformal_boundary;
  }
};

/// Where a model expects a level, within a fifth of the spacing of the levels there.
struct Guess {
  double omega = 0;
  double spacing = 0;
};

/// For an overtone and a mass of the field.
using FirstGuess = std::function<std::optional<Guess>(int overtone, double mass)>;

/// A number that the model works out at each frequency, such as an angular eigenvalue.
class Eigenvalue {
 public:
  /// `solve` is a generic function (const Evaluator<Complex<Real>>&) -> Complex<Real>, whose
  /// evaluator has the arguments as its outputs. They may hold the symbols above.
  template <class Generic>
  Eigenvalue(std::vector<Expression> arguments, const Generic& solve)
      : arguments_(std::move(arguments)), solvers_(solve, solve, solve) {}

  const std::vector<Expression>& arguments() const { return arguments_; }
  template <class Real>
  Complex<Real> operator()(const Evaluator<Complex<Real>>& values) const {
    return std::get<Solver<Real>>(solvers_)(values);
  }

 private:
  template <class Real>
  using Solver = std::function<Complex<Real>(const Evaluator<Complex<Real>>&)>;
  std::vector<Expression> arguments_;
  std::tuple<Solver<double>, Solver<DoubleDouble>, Solver<BigFloat>> solvers_;
};

/// alpha_k a_(k+1) + beta_k a_k + gamma_k a_(k-1) = 0, whose minimal solution is a mode. The
/// coefficients are quadratics in the coordinate, which stands for k. At infinity the solution
/// goes as exp(-eta r), with eta^2 = threshold - omega^2.
struct Recurrence {
  Expression alpha;
  Expression beta;
  Expression gamma;
};

struct RingdownFamily;

struct RadialProblem {
  /// From left to right.
  std::vector<Piece> pieces;
  /// r where the pieces meet. V may jump there, and Psi is continuous.
  std::vector<Expression> junctions{};
  /// For each junction, the c of a term c delta(x - x_j) in V, by which dPsi/dx jumps by c Psi. It
  /// holds no symbol. Empty if there are none.
  std::vector<Expression> deltas{};
  End left{};
  End right{};
  /// The mass of the field. It stays a symbol so that a method can follow a mode as it varies.
  Decimal mass{};
  /// In the expressions, numbered_symbol(k) stands for the k-th of them.
  std::vector<Eigenvalue> eigenvalues{};
  /// Empty if there is none. It is made on demand, as most methods do not need it.
  std::function<Recurrence()> recurrence{};
  /// The search for a level starts there. Its nodes are still counted, so a poor guess costs only
  /// time.
  FirstGuess first_guess{};
  /// Whether V itself holds omega.
  bool frequency_dependent = false;
  /// Whether the field is charged, or has components that are coupled.
  bool charged_or_vector = false;
  /// Whether the user gave its formulas, so that nothing is known about its shape or its spectrum.
  bool typed = false;
  /// What the model found out on its own, for the note of the result.
  std::string findings{};
  /// Where the ringdown modes are named by following them through a family of recurrences.
  std::shared_ptr<const RingdownFamily> family{};
  /// Where V is complex at a real frequency: the problem with the conjugate V. Piece::potential is
  /// then the real part, which serves only to plan paths, and Piece::simpler is the equation.
  std::function<RadialProblem()> conjugate{};
  /// The model's own r, where the coordinate is another one.
  std::optional<Expression> radius{};
  /// For a proof, if there is one eigenvalue: its equation in z = cos(theta), with rational
  /// coefficients, which has a solution that is bounded at z = -1 and at z = 1.
  std::function<Equation()> angular_equation{};
};

}  // namespace quasibound
