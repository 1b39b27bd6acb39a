#pragma once

// Finds, in a metric given by formulas, the region in which a field lives and the kind of its ends.

#include <string>

#include "models/static_field.hpp"
#include "numerics/analysis/sign_changes.hpp"

namespace quasibound {

struct StaticRegion {
  /// The pieces of the metric that was given, from left to right. Across a throat at r_0 their
  /// coordinate is s, with r = r_0 + s^2. Where r = 0 is a second infinity it is log r.
  std::vector<StaticMetric> metrics;
  std::vector<Expression> junctions{};
  /// At each junction, the jump of dR/dx over R. It is not zero where a thin shell has a mass.
  std::vector<Expression> kinks{};
  /// Those at infinity are outgoing, and have no threshold yet.
  End left{};
  End right{};
  /// The span of the first piece, if a naked singularity is its left end.
  std::optional<Span> naked{};
  /// The ends and the junctions, in words.
  std::string description{};
};

/// The outermost stretch on which f, B and the areal radius are positive and analytic in pieces,
/// among those whose ends are as asked: "horizon", "centre", "throat", "singularity", "infinity",
/// or "auto" for any. Throws Failure, which says where, if an end of it is of none of these kinds,
/// or if f or the areal radius jumps.
StaticRegion static_region(const StaticMetric& metric, std::string_view left,
                           std::string_view right);

/// The description of the region from a horizon at this r out to infinity.
std::string outside_horizon(double radius);

}  // namespace quasibound
