#include "numerics/algorithms/vector_spheroidal.hpp"

#include "numerics/algorithms/homotopy.hpp"
#include "numerics/algorithms/vector_spheroidal_lanes.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

[[noreturn]] void lose_vector_branch() {
  throw Failure("the angular eigenvalue of the vector field meets that of another harmonic");
}

template <class Real>
VectorChain<Real> chain_of(const VectorHarmonic& harmonic, const Real& a, const Real& mu,
                           const Complex<Real>& omega) {
  return {1.0 * harmonic.j, 1.0 * harmonic.m, harmonic.polarization == 0, a, mu, omega};
}

/// In strides of the spin. What is extrapolated is the ratio to the uncoupled root.
template <class Real>
SecantRoot<Real> followed_in_spin(VectorChain<Real> chain, int polarization) {
  using Number = Complex<Real>;
  constexpr double longest_turn = 1;         // of a omega and a mu in a stride
  constexpr double shortest_stride = 1e-12;  // of the spin
  const Real spin = chain.spin;
  const double turn =
      abs(to_double(spin)) * std::max(abs(to_double(chain.omega)), to_double(chain.mass));
  const double longest = std::min(1.0, longest_turn / turn);
  SecantRoot<Real> root;
  const auto correct = [&](double share, SecantRoot<Real>& ratio, const Number& /*last*/) {
    chain.spin = spin * share;
    const SecantRoot<Real> uncoupled = chain.uncoupled(polarization);
    const Number predicted = uncoupled.at * ratio.at;
    root = {predicted, uncoupled.slope};
    const bool settled = chain.converge(root, finest_tolerance<Real>(), true);
    ratio.at = root.at / uncoupled.at;
    return settled && chain.is_near(root.at, predicted);
  };
  if (!continued_root<Real>({1, 1}, 0, {longest, longest, shortest_stride}, correct))
    lose_vector_branch();
  return root;
}

/// For S = 0 near a omega = m: in three times the bits, and no nearer than one rounding.
template <class Real>
Complex<Real> beside_untwisted(const VectorHarmonic& harmonic, const Real& a, const Real& mu,
                               const Complex<Real>& omega) {
  const int bits = precision_bits<Real>();
  Complex<BigFloat> unknown;
  {
    const WorkingPrecision precision(filled_limbs(3 * bits + 32));
    auto chain = chain_of(harmonic, convert<BigFloat>(a), convert<BigFloat>(mu),
                          convert_complex<BigFloat>(omega));
    if (log2_abs(chain.twist()) < -bits - 8) chain.omega.re += ldexp(chain.omega.re, -bits - 4);
    unknown = followed_in_spin(chain, 0).at;
  }
  return convert_complex<Real>(unknown);
}

}  // namespace

template <class Real>
Complex<Real> vector_eigenvalue(const VectorHarmonic& harmonic, const Real& a, const Real& mu,
                                const Complex<Real>& omega) {
  constexpr double largest_turn = 100;
  const auto rough_chain = chain_of(harmonic, to_double(a), to_double(mu), to_double(omega));
  if (!(abs(rough_chain.omega * rough_chain.spin) < largest_turn)) {
    throw Failure("the frequency is out of the range of the angular eigenvalue");
  }
  if (rough_chain.axial && rough_chain.is_nearly_untwisted())
    return beside_untwisted(harmonic, a, mu, omega);
  SecantRoot<Real> root =
      followed_in_spin(rough_chain, harmonic.polarization).mapped([](double x) { return Real(x); });
  if constexpr (!std::same_as<Real, double>) {
    if (!chain_of(harmonic, a, mu, omega).converge(root, finest_tolerance<Real>(), true))
      lose_vector_branch();
  }
  return root.at;
}

template Complex<double> vector_eigenvalue(const VectorHarmonic&, const double&, const double&,
                                           const Complex<double>&);
template Complex<DoubleDouble> vector_eigenvalue(const VectorHarmonic&, const DoubleDouble&,
                                                 const DoubleDouble&, const Complex<DoubleDouble>&);
template Complex<BigFloat> vector_eigenvalue(const VectorHarmonic&, const BigFloat&,
                                             const BigFloat&, const Complex<BigFloat>&);

}  // namespace quasibound
