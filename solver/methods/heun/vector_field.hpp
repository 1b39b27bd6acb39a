#pragma once

// The vector field of models/proca_equation.hpp, for the search of
// methods/heun/shooting_search.hpp.

#include "methods/heun/shooting_search.hpp"
#include "models/proca_equation.hpp"
#include "numerics/algorithms/vector_spheroidal_lanes.hpp"

namespace quasibound::heun {

/// Its angular unknown is that of a VectorChain over the uncoupled root, which hardly changes with
/// the frequency or the mass.
template <class Word>
struct VectorField {
  /// S, which is 0 in all lanes or in none.
  Word polarization;

  template <class Real>
  Mismatch<Real> mismatch(const HeunFamily<Real>& family, const HeunEquation<Real>& equation,
                          ShootingRoots<Real>& roots, int order, MaskOf<Real>& lanes) const {
    using Number = Complex<Real>;
    const VectorChain<Real> chain{family.l,         family.m,    any(polarization == 0.0),
                                  family.hole.spin, family.mass, equation.omega};
    const SecantRoot<Real> uncoupled = chain.uncoupled(polarization);
    // The imaginary part of a narrow level's unknown has to start no larger than it will be.
    const Number ratio{roots.angular.at.re,
                       select(roots.path.narrow > 0.0, Real(0.0), roots.angular.at.im)};
    const Number predicted = uncoupled.at * ratio;
    SecantRoot<Real> unknown{predicted, uncoupled.slope};
    if (chain.axial) lanes = lanes && !chain.is_nearly_untwisted();
    // Short series give seven digits, and the unknown needs few more.
    constexpr double rough_tolerance = 1e-9;
    lanes = chain.converge(
        unknown, order < double_order ? Real(rough_tolerance) : finest_tolerance<Real>(), lanes);
    lanes = lanes && chain.is_near(unknown.at, predicted);
    roots.angular.at = select(lanes, unknown.at * inverse(uncoupled.at), roots.angular.at);

    const auto terms =
        ProcaTerms<Number>::of(chain.axial, family.hole.spin * family.m, family.mass,
                               equation.omega, chain.twist(), unknown.at, inverse(unknown.at));
    const Real unit = Real(1.0) / family.unit;
    const VectorForm<Real> form{family.gap, family.hole.outer_horizon() * unit, terms.lambda * unit,
                                terms.weight * square(unit)};
    return Matching<Real, VectorForm<Real>>(equation, terms.angular + equation.radial_shift, form,
                                            roots.path, order)
        .mismatch(lanes);
  }
};

template <class Real>
using VectorSearch = FieldSearch<Real, VectorField<WordOf<Real>>>;

}  // namespace quasibound::heun
