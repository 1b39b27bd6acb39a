#pragma once

// Solutions of a radial problem at a trial energy, integrated from an end or from a given point.

#include <memory>
#include <optional>
#include <vector>

#include "methods/shooting/far_field.hpp"

namespace quasibound {

/// 2^power (Psi, dPsi/dx) at a place.
struct Wave {
  Place place;
  BigComplex value;
  BigComplex slope;
  long power = 0;
  /// Zeros of a real Psi since its source, counted at the default accuracy only.
  int nodes = 0;
};

/// Where a solution starts: at the end on one side, with its boundary condition, or from a wave.
struct Source {
  Side side = Side::left;
  /// At infinity, whether the solution is the outgoing one rather than the decaying one.
  bool radiates = false;
  std::optional<Wave> wave{};
};

struct HorizonNumber {
  Complex<double> sigma;  ///< k / (2 kappa)
  double gravity = 0;     ///< kappa
};

class Shooting {
 public:
  Shooting(RadialProblem problem, double energy);

  const RadialProblem& problem() const { return problem_; }
  Landscape& landscape() { return landscape_; }
  /// Changes the mass of the field, and surveys the potential at this energy.
  void set_mass(const Decimal& mass, double energy);
  /// The limit of V at infinity on this side, if it has one.
  std::optional<double> threshold(Side side) const;
  /// For a side that ends at a horizon.
  HorizonNumber horizon_number(Side side, const Complex<double>& energy);
  /// The longest Taylor series so far.
  int terms() const { return terms_; }

  /// The solution at the target, which lies inwards of the source, up to a constant factor.
  Wave shoot(const Source& source, const Place& target, const BigComplex& energy,
             Accuracy accuracy);

 private:
  struct Prepared {
    std::shared_ptr<const Tape> regular;   ///< the coefficients of the equation
    std::shared_ptr<const Tape> singular;  ///< the same without denominators
    std::shared_ptr<const Tape> frame;     ///< s, and Psi and dPsi/dx in terms of y and dy/ds
    std::shared_ptr<const Tape> field;     ///< V and dr/dx
    bool polynomial = false;
  };
  /// A horizon or a centre.
  struct SingularEnd {
    std::shared_ptr<const Tape> data;  ///< s, and at a horizon the exponent and 2 kappa
    int order = 0;                     ///< of the zero of the leading coefficient
  };
  template <class Real>
  class Flight;

  const SingularEnd& singular_end(Side side);
  /// None where the solution does not start on a ray.
  std::optional<FarPath> far_path(const Source& source, const Place& target,
                                  const BigComplex& energy, const Accuracy& accuracy);
  int horizon_bits(const Source& source, const BigComplex& energy);

  RadialProblem problem_;
  Landscape landscape_;
  std::vector<Prepared> pieces_;
  std::optional<SingularEnd> left_end_;
  std::optional<SingularEnd> right_end_;
  int terms_ = 0;
};

/// Two solutions and the place at which they have to join smoothly.
struct Matching {
  Source left{Side::left};
  Source right{Side::right};
  Place place{};
};

/// The Wronskian of the two solutions. Each is normalised by its projection on its own direction
/// at the first trial, which keeps the function analytic and its poles away from that trial.
/// `shooting` has to outlive the result.
Condition matching_condition(Shooting& shooting, const Matching& matching, double spacing);

}  // namespace quasibound
