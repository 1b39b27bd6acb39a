#pragma once

// The terms of the actions, on contours in the complex plane (paper, eqs. 57 to 59). No term beyond
// the first can be integrated up to a turning point, so the contour keeps away from them. It is an
// ellipse in a coordinate u that is logarithmic towards the ends of the domain. V is real, so its
// upper half is enough, and on a closed contour the trapezoidal rule converges geometrically.
//
// The singular points off the real axis are not known. An ellipse is narrowed until it gives the
// leading action of the real axis, which by Cauchy's theorem shows that it encloses none.

#include <tuple>

#include "methods/phase_integral/amplitude.hpp"
#include "methods/wkb/actions.hpp"

namespace quasibound {

/// The approximants of a longer series magnify the errors of its terms, which then take more nodes
/// and a wider type than double.
constexpr int short_series_terms = 12;

/// The ends of a path, in one piece. The contour goes around a turning point, and starts and ends
/// at any other place, which is marked as `at_jump`.
struct Stretch {
  TurningPoint from;
  TurningPoint to;
  bool allowed = true;  ///< whether E > V_0 on the way
};

/// An ellipse for a stretch. It serves for energies near the one for which it was drawn.
struct Contour {
  Stretch stretch;
  Stretching coordinate;
  double centre = 0;  ///< in u
  double major = 0;
  double minor = 0;
  /// The error of the trapezoidal rule falls by this many e-folds for each node.
  double rate = 0;
  /// If so the period is K + pi |sigma|, which is smooth where sigma changes sign.
  bool around_horizon = false;

  bool closed() const { return !stretch.from.at_jump && !stretch.to.at_jump; }
};

/// The wave's amplitude w at a real place, term by term.
struct LocalAmplitude {
  double wavenumber = 0;     ///< |q_0|
  Series<double> amplitude;  ///< a = w sqrt(q_0)
  Series<double> gradient;   ///< dw/dx times sqrt(q_0)
  Series<double> sizes;      ///< |a| + |da/dz|, which has no chance zero
};

class Periods {
 public:
  /// The potentials of the well's problem are V_0, and its second_order parts V_2. The sums run in
  /// an arithmetic of at least so many bits. `clearance` scales the first ellipse that is tried.
  Periods(PotentialWell& well, int bits, double clearance = 1);

  /// Throws Failure if no ellipse is free of singular points.
  Contour contour(const Stretch& stretch, double energy);

  /// The terms of int sqrt|E - V| dx: twice `amplitude_terms` on a closed contour, else as many.
  Series<double> terms(const Contour& contour, double energy, int amplitude_terms);

  LocalAmplitude local(const Place& place, double energy, int amplitude_terms);

  void set_bits(int bits) {
    bits_ = bits;
    workspaces_ = {};
  }
  /// The relative precision of the arithmetic on the contours.
  double rounding() const;

 private:
  /// Places on a contour, in batches. The last batch is filled up with weights of zero.
  template <class Real>
  struct Path {
    std::array<double, 5> shape{};  ///< of the contour, with the number of nodes
    std::vector<Complex<Batch<Real>>> r, dr_du, dr;
  };
  template <class Real>
  struct Workspace {
    std::optional<SymbolBinder<Real>> binder;
    std::vector<std::optional<Amplitude<Real>>> pieces;
    std::vector<double> energies;
    std::vector<Path<Real>> paths;
  };
  struct Sums {
    Series<double> terms;
    /// What every other node alone changes in either of the first two terms, over its absolute
    /// integral.
    double roughness = 0;
  };

  template <class Real>
  Amplitude<Real>& amplitude(int piece, double energy);
  template <class Real>
  const Path<Real>& path(const Contour& contour, int nodes);
  template <class Real>
  Sums integrated(const Contour& contour, double energy, int amplitude_terms, int nodes);
  Sums sums(const Contour& contour, double energy, int amplitude_terms, int nodes);
  Contour ellipse(Contour contour, double energy, double height);
  std::optional<double> origin_behind_horizon(const Stretch& stretch, double energy);

  PotentialWell& well_;
  int bits_;
  double clearance_;
  std::vector<std::shared_ptr<const Tape>> tapes_;
  std::tuple<Workspace<double>, Workspace<DoubleDouble>, Workspace<BigFloat>> workspaces_;
};

}  // namespace quasibound
