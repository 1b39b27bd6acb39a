#pragma once

// Ball arithmetic in the complex plane: bounds on all the values that a calculation takes as its
// operands range over discs. Rounding is not directed, so the bounds serve only decisions that
// leave a margin.

#include <optional>

#include "numerics/numbers/elementary.hpp"

namespace quasibound {

/// Values within `radius` of `centre` whose modulus lies from `least` to `most`. The modulus keeps
/// a power or an exponential away from zero long after its disc has swallowed the origin.
struct Disc {
  Point centre;
  double radius = 0;
  double least = 0;
  double most = 0;

  Disc() = default;
  Disc(const Point& middle, double reach, double floor = 0, double ceiling = HUGE_VAL);
};

Disc operator-(const Disc& x);
Disc operator+(const Disc& x, const Disc& y);
Disc operator*(const Disc& x, const Disc& y);
/// None if x may vanish.
std::optional<Disc> reciprocal(const Disc& x);

enum class Branch {
  any,        ///< a function may be continued across its cut
  principal,  ///< the cut counts as singular
};

/// None if the function may be singular on u.
std::optional<Disc> elementary(Elementary function, const Disc& u, Branch branch);

/// The w for which the function of u grows as exp(w); none if it cannot grow so fast.
std::optional<Disc> exponent_of(Elementary function, const Disc& u);

}  // namespace quasibound
