#pragma once

// Over what length formulas can change, at each place of the real line. It is read from their
// structure, so it has no unit and no origin of its own: the distance to the nearest complex zero
// of a polynomial in them, and the radius of the disc on which their functions are smooth.

#include <optional>
#include <vector>

#include "numerics/analysis/disc_bounds.hpp"

namespace quasibound {

class LengthScales {
 public:
  /// The formulas hold no symbol.
  explicit LengthScales(const std::vector<Expression>& formulas);

  /// Rising places between two ends, which may be infinite, with so many to each local length.
  /// They come within 1e-10 of a finite end, where the coordinate still holds six digits of the
  /// distance, and go out to 4e15 lengths, beyond the well of a field of mass 1e-6, or as far as
  /// the formulas can be evaluated.
  std::vector<double> grid(double lower, double upper, int samples_per_length);

  /// A place between the ends that is neither very near to one nor far from all features.
  double typical_place(double lower, double upper);

 private:
  /// The distance from a place to the nearest zero that is not at it; 1 if there is none.
  double separation(double place) const;
  /// The same, for all zeros, with a real one lifted off the axis.
  double distance_to_zeros(double place) const;
  /// None where the formulas overflow or are singular.
  std::optional<double> smooth_radius(double place, double longest);
  /// The step from an end, shortened until it is of the size of the smooth disc that it leads to.
  double modest_step(double end, double step);
  void walk(double start, double behind, double end, int samples, std::vector<double>& places);

  std::vector<Point> zeros_;
  std::vector<Point> lifted_;
  std::optional<DiscBounds> bounds_;  ///< none for rational formulas
};

}  // namespace quasibound
