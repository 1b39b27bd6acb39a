#pragma once

// What direct integration keeps of a radial problem from one row to the next. Nothing here depends
// on the frequency or on the mass of the field.

#include <map>
#include <memory>

#include "methods/potential/landscape.hpp"
#include "methods/shooting/compact_end.hpp"
#include "methods/shooting/sector.hpp"
#include "methods/shooting/sides.hpp"
#include "methods/shooting/tail_profile.hpp"
#include "numerics/ode/frobenius_start.hpp"

namespace quasibound {

/// An equation that holds on the way out to one end.
struct OuterEquation {
  std::shared_ptr<LinearEquation> equation;
  Sector sector;
  Evaluator<Point> shapes;
};

/// On the route of the check a series is summed at this share of its usual distance from the end.
constexpr double check_start_share = 0.87;

struct PreparedPiece {
  std::shared_ptr<LinearEquation> equation;
  /// s, and the entries of the matrix that takes (y, dy/ds) to (Psi, dPsi/dx), as functions of r.
  std::shared_ptr<const Tape> frame;
  Evaluator<double> rough_frame;
  double anchor = 0;     ///< s at the typical place
  double upper_end = 0;  ///< r; infinite where the piece is

  double station(double r) { return rough_frame.at(r); }
};

struct PreparedEnd {
  /// s there; infinite unless s stays finite.
  double station = 0;
  double surface_gravity = 0;  ///< kappa
  /// At a horizon, |d(dr/dx)/dr|. It is 2 kappa where f has a simple zero.
  Expression steepness{};
  double horizon_length = HUGE_VAL;  ///< its inverse
  std::shared_ptr<const Tape> wavenumber{};
  /// Before a cosmological horizon, the range of f around its maximum.
  std::optional<std::array<double, 2>> plateau_redshifts{};
  std::optional<OuterEquation> whole{};
  /// The far form of the equation, and the logs of the parts that it leaves out.
  std::optional<OuterEquation> far{};
  std::optional<Evaluator<double>> left_out{};
  /// a, b, c and ds/dx of the far form if there is one, and else of the whole equation.
  std::vector<Expression> far_formulas{};
  std::optional<CompactEnd> compact{};
  bool compact_sought = false;
  std::optional<TailProfile> tail{};
  bool tail_sought = false;
};

/// Meshes and evaluators in one arithmetic.
template <class Real>
struct Workspace {
  /// An equation, the sector, foot and angle of a ray, and whether it is the second mesh.
  using MeshKey = std::tuple<const LinearEquation*, const Sector*, double, double, bool>;
  std::map<MeshKey, Mesh<Real>> meshes;
  std::map<std::shared_ptr<const Tape>, Evaluator<Real>> real_values;
  std::map<std::shared_ptr<const Tape>, Evaluator<Complex<Real>>> complex_values;
  std::array<std::optional<FrobeniusStart<Real>>, 2> starts;
  std::array<std::optional<Real>, 2> steepness;
  std::vector<Real> junctions;
  std::vector<Real> deltas;
};

class PreparedProblem {
 public:
  PreparedProblem(const RadialProblem& problem, const Landscape& landscape);

  /// The one that this thread has for the problem.
  static std::shared_ptr<PreparedProblem> of(const RadialProblem& problem,
                                             const Landscape& landscape);

  PreparedPiece& piece(int index) { return pieces_[index]; }
  PreparedEnd& end(Side side) { return ends_.at(index_of(side)); }
  /// The same, with its outer equations made.
  PreparedEnd& open_end(Side side);
  /// The same, with the CompactEnd of a conformal boundary or of an exponential tail, if it has
  /// one.
  PreparedEnd& compact_end(Side side);
  /// For an end with a threshold. None unless x is a multiple of r, and V is free of symbols.
  const std::optional<TailProfile>& tail(Side side, const Landscape& landscape);
  Workspace<double>& workspace() { return workspace_; }

 private:
  /// The station from which a foot is sought.
  double first_foot(Side side, const Expression& speed);

  RadialProblem problem_;
  std::vector<PreparedPiece> pieces_;
  std::array<PreparedEnd, 2> ends_;
  Workspace<double> workspace_;
};

}  // namespace quasibound
