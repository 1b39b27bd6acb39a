#pragma once

// The modes of a problem in the order of their damping, with none left out.
//
// They are zeros of the Jost function in the plane of k = sqrt(omega^2 - threshold). The lower
// right quadrant is counted in bands of rising depth, each as far out in Re k as a strip of twice
// the reach still adds a zero. The cell that could hold the least damped mode is refined first.

#include <map>

#include "methods/roots/mode_count.hpp"

namespace quasibound {

class DampingOrder {
 public:
  /// Where a barrier top leads one to expect a mode, and that mode itself if it is known.
  struct Expectation {
    Point omega;
    double spacing = 0;
    std::optional<CountedMode> known{};
  };

  /// `shooting` has to outlive it. `with_axis` ranks the modes on the imaginary axis too, if the
  /// waves can be had there. Otherwise the count stays a few degrees off it.
  DampingOrder(Shooting& shooting, bool with_axis);

  /// Number n, from 0. A double root has two numbers. Throws Failure if the modes cannot be
  /// counted.
  CountedMode number(int overtone, const std::optional<Expectation>& expected = {});

  bool ranks_axis() const { return slope_ < 0; }

 private:
  struct Cell {
    std::shared_ptr<ModeCount> count;
    std::variant<CountedMode, CountedContour> content;
  };

  void start(int bits);
  void rank_next();
  void add_band();
  int add_strip(double left, double right, double upper, double lower);
  void add(const std::shared_ptr<ModeCount>& count, const CountedContour& contour);
  Polygon strip(double left, double right, double upper, double lower) const;
  double damping(const Point& k) const { return abs(chart_.omega(k).im); }

  Shooting& shooting_;
  Matching matching_;
  Chart chart_;
  bool with_axis_;
  bool reaches_axis_ = false;  ///< whether paths were found that serve there
  std::optional<Expectation> expected_;
  int bits_ = 0;
  double height_ = 0;   ///< about the wavenumber of the features of V
  double extent_ = 0;   ///< of the last count
  double slope_ = 0;    ///< of the left edge, as the offset in Re k for each unit of depth
  double apex_ = 0;     ///< how near to k = 0 the count goes
  double reach_ = 0;    ///< the offset from which on no zero was seen
  double depth_ = 0;    ///< of the bands so far
  double cleared_ = 0;  ///< no mode that is damped by less has been left out
  /// By the least damping that a mode in them can have.
  std::multimap<double, Cell> cells_;
  std::vector<CountedMode> ranked_;
};

}  // namespace quasibound
