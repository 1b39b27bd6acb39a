#include "report/plots/relative_error.hpp"

#include <cmath>

namespace quasibound::report {
namespace {

double part_error(const Result& approximate, const Result& exact, Decimal Result::*part) {
  if (approximate.status == Status::failed || exact.status == Status::failed) return NAN;
  const Decimal difference = approximate.*part - exact.*part;
  if (difference.is_zero()) return 0;
  // A width may lie below the range of double.
  const Decimal unit(false, "1", -(exact.*part).exponent());
  return (difference * unit).to_double() / (exact.*part * unit).to_double();
}

}  // namespace

double level_error(const Result& approximate, const Result& exact) {
  return part_error(approximate, exact, &Result::re);
}
double width_error(const Result& approximate, const Result& exact) {
  return part_error(approximate, exact, &Result::im);
}

}  // namespace quasibound::report
