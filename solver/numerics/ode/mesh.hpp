#pragma once

// Carries solutions of a LinearEquation along one line of the complex plane, by Taylor series.
//
// The line is cut into cells, each a fixed share of a disc on which the equation is shown to be
// regular, so that no step can pass over a feature. The shapes are expanded once at the centre of
// each cell. A cell is halved wherever the solution at the frequency in hand turns or grows too
// much in it. Cells are made when they are first needed, and never depend on what was asked before.

#include <functional>
#include <memory>
#include <optional>
#include <variant>

#include "numerics/formula/evaluator.hpp"
#include "numerics/ode/apparent_factor.hpp"
#include "numerics/ode/linear_equation.hpp"
#include "numerics/ode/taylor_step.hpp"
#include "numerics/work_budget.hpp"

namespace quasibound {

/// A place on a line is named by its station: Re s on the real axis, and otherwise the length from
/// the anchor.
struct Line {
  double anchor = 0;
  /// The unit direction of a chord of this length from this point; none for the real axis.
  std::function<Point(const Point& from, double chord)> direction{};
};

/// The equation at one frequency, and the account of the work on it.
template <class Real>
struct Integration {
  std::vector<Complex<Real>> weights;
  int bits = 0;
  WorkBudget* budget = nullptr;
  std::optional<ApparentFactor<Real>> apparent{};
};

/// For a caller that has to know the size of a falling solution.
struct Approach {
  /// Whether it may start at this place.
  std::function<bool(const Point&)> may_start;
  /// Gets the ends of the chords from the foot to the start, where y = 1.
  std::vector<Point> corners{};
};

template <class Real>
class Mesh {
 public:
  using Number = Complex<Real>;

  /// The `second` mesh of a line shares no cell with the first, and has its constants jittered.
  /// The equation has to outlive the mesh, which keeps the working precision of its construction.
  Mesh(LinearEquation& equation, Line line, bool second);

  /// From the solution's position, which is at the station `from`, to `target` at the station `to`.
  void carry(Solution<Real>& y, double from, double to, const Number& target,
             const Integration<Real>& run);

  /// The solution that falls off beyond the station `foot` on the side that `sign` gives, at that
  /// station. It starts in the WKB approximation, so far out that the error dies on the way in.
  /// `rate` has the phase of -d(log y)/d(station) far out.
  Solution<Real> falling_solution(double foot, int sign, const Point& rate,
                                  const Integration<Real>& run, Approach* approach = nullptr);

  std::size_t cells() const { return cells_; }

 private:
  struct Cell {
    std::array<double, 2> stations;
    std::array<Point, 2> ends;
    Point centre;
    double half_length = 0;
    double radius = 0;  ///< of the regular disc
    /// c_k h^2 / a at the first end, the centre and the second end.
    std::vector<std::array<Point, 3>> ratios{};
    /// The direction of the line there, which may differ much from that of the chord.
    std::array<Point, 3> tangents{1, 1, 1};
    std::optional<Shapes<Real>> shapes{};  ///< empty if their series do not converge
    double cancellation = 1;               ///< of the terms of those series
    std::array<std::unique_ptr<Cell>, 2> halves{};
    long planned_by = -1;  ///< the last budget that was charged for making it
    long paid_by = -1;     ///< the last budget that was charged for the shapes
  };
  using Cells = std::vector<std::unique_ptr<Cell>>;

  std::unique_ptr<Cell> new_cell(const std::array<double, 2>& stations,
                                 const std::array<Point, 2>& ends, double radius);
  void extend(int sign);
  Cell& half(Cell& cell, double station, int sign);
  /// The largest cell that starts or goes on from the station and is no more than `reach` radians.
  Cell& cell_at(double station, int sign, double reach, const Integration<Real>& run);
  const Shapes<Real>& shapes_of(Cell& cell, WorkBudget& budget);
  /// Within one cell.
  void cross(Cell& cell, Solution<Real>& y, double from, double to, const Number& target, int bits,
             const Integration<Real>& run);
  /// `trust` is the share of the WKB estimate of the decay that is relied on.
  Solution<Real> from_afar(double foot, int sign, const Point& rate, double trust,
                           const Integration<Real>& run, Approach* approach);
  Solution<Real> wkb_start(Cell& cell, int sign, const Point& rate, const Integration<Real>& run);

  LinearEquation& equation_;
  Line line_;
  double clearance_;  ///< the radius of the regular disc over the half-length of a cell
  double reach_;
  using Rough = std::variant<Evaluator<double>, Evaluator<Point>>;
  Rough rough_;  ///< the shapes in double, on the real axis or off it
  std::optional<Evaluator<Real>> real_;
  std::optional<Evaluator<Number>> complex_;
  std::array<Cells, 2> sides_;  ///< backwards and forwards from the anchor
  std::size_t cells_ = 0;
  Shapes<Real> cleared_;  ///< of an equation with an ApparentPair, in the step in hand
};

extern template class Mesh<double>;
extern template class Mesh<DoubleDouble>;
extern template class Mesh<BigFloat>;

}  // namespace quasibound
