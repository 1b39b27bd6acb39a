#include "numerics/numbers/complex.hpp"

#include <fmt/core.h>

namespace quasibound {

std::string in_figures(const Point& z, int digits) {
  return fmt::format("{0:.{2}g}{1:+.{2}g}i", z.re, z.im, digits);
}

}  // namespace quasibound
