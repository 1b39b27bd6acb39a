#pragma once

#include "quasibound/formula.hpp"

namespace quasibound {

/// Two singular points of an equation that move with its symbols, and at which every solution is
/// analytic. They give it a right side:
///
///   a y'' + b y' + c y = (2 s a y' + weight shape(s) y) / (s^2 - square).
///
/// `square` and `weight` hold symbols alone, and `shape` is a polynomial without any.
struct ApparentPair {
  Expression square;
  Expression weight;
  Expression shape;
};

}  // namespace quasibound
