#include "methods/wkb/local_series.hpp"

#include <fmt/core.h>

#include "numerics/failure.hpp"
#include "numerics/numbers/fma_clones.hpp"

namespace quasibound {

namespace {

template <class Real>
QUASIBOUND_FMA_CLONES Series<Real> hypervirial_levels(const Series<Real>& v, const Real& e0,
                                                      const Real& h, int count) {
  const int last = 2 * count - 2;
  const Real inverse = Real(1) / v[2];
  Series<Real> u(last + 1);
  Series<Real> weighted(last + 1);  // j u_j
  for (int j = 1; j <= last; ++j) {
    u[j] = coefficient(v, j + 2) * inverse;
    weighted[j] = u[j] * static_cast<double>(j);
  }
  // Order k of X_p vanishes unless p + k is even. It is kept both in the row (p + k)/2, along which
  // the sum over j runs, and among the orders of its p, along which the product with e does.
  std::vector<Series<Real>> moments(last + 3);
  for (int p = 0; p < last + 3; ++p) moments[p].reserve(count + 1 - p / 2);
  moments[0].emplace_back(1);
  Series<Real> e{e0};
  Series<Real> row;
  row.reserve(last + 1);
  for (int total = 2; total <= last + 2; total += 2) {
    row.clear();
    for (int k = 0; k < total && k <= last; ++k) {
      const int m = total - k - 1;
      const Real counted = convolution(weighted, row, k, 1, k);
      if (m == 1 && k > 0) e.push_back(counted / Real(k));
      Real sum = -counted;
      if (m > 0) sum += product_coefficient(e, moments[m - 1], k / 2) * (2.0 * m);
      if (m > 2) sum += h * coefficient(moments[m - 3], k / 2) * (0.5 * m * (m - 1) * (m - 2));
      row.push_back(sum / Real(2 * m + 2) - convolution(u, row, k, 1, k));
      moments[m + 1].push_back(row.back());
    }
  }
  return e;
}

}  // namespace

template <class Real>
Series<Real> oscillator_series(const Series<Real>& v, const Real& e0, const Real& h, int count) {
  return hypervirial_levels(v, e0, h, count);
}

template <class Real>
LocalExpansion<Real>::LocalExpansion(const RadialProblem& problem, const Landmark& extremum)
    : binder_(problem),
      field_(scaled_tape(problem.pieces[extremum.place.piece])),
      r_(extremum.place.r) {
  if (extremum.kind == LandmarkKind::junction) {
    throw Failure(fmt::format(
        "the minimum of V sits on the shell at r = {:.6g}, where the local series does not exist",
        extremum.place.r));
  }
  if (extremum.kind == LandmarkKind::end) {
    throw Failure("the minimum of V sits at the centre, where the local series does not exist");
  }
}

template <class Real>
void LocalExpansion<Real>::expand(const Real& energy, int order) {
  order_ = order;
  field_.set_symbols(binder_.at_energy(energy));
  Evaluator<Real>& field = field_.scaled(length_);
  constexpr int most_steps = 30;
  // Once y is scaled, the ground state of a true parabola has the width 1.
  constexpr double widest_at_first = 1e30;
  constexpr double widest_when_scaled = 1.01;
  for (int step = 0;; ++step) {
    field.expand_along(r_, 1);
    field.extend(3);
    const Real curvature = coefficient(field.series(0), 2);
    const Real shift = -coefficient(field.series(0), 1) / (curvature * 2.0);
    // The width of the ground state, in y. At a degenerate extremum it grows with every step.
    const double width = std::exp2(-(log2_abs(curvature) + 2 * std::log2(length_)) / 4);
    // An extremum that has moved with the frequency changes its width in the first steps too.
    constexpr int settling_steps = 5;
    const bool rescales = step == 0 || (step < settling_steps && width >= widest_when_scaled);
    if (step == most_steps || !isfinite(shift) ||
        !(width < (rescales ? widest_at_first : widest_when_scaled))) {
      throw Failure(
          "the extremum of V is flat to second order, so the local series does not exist");
    }
    r_ += shift * field.value(1);
    if (!rescales && log2_abs(shift) < -precision_bits<Real>() / 2.0 - 4) break;
    if (rescales) field_.scaled(length_ *= width);
  }
  field.expand_along(r_, 1);
  field.extend(2 * order + 1);
  v_ = field.series(0);
}

template <class Real>
Series<Real> LocalExpansion<Real>::energies(const Real& e0, const Real& h) const {
  Series<Real> terms{v_[0]};
  for (const Real& e : oscillator_series(v_, e0, h, order_)) terms.push_back(v_[2] * e);
  return terms;
}

template <class Real>
LevelSeries<Real> LocalExpansion<Real>::level(const Real& k) const {
  const Real size = Real(1) / (sqrt(abs(v_[2])) * length_);
  return {energies(k * 2.0, Real(1)),
          v_[2] > Real(0) ? Complex<Real>(size) : Complex<Real>(Real(0), size)};
}

template <class Real>
Series<Real> LocalExpansion<Real>::tunnelling_terms(const Real& i_k) const {
  const Real h = Real(1) / (v_[2] * length_ * length_);
  return energies(i_k * 2.0 * sqrt(-h), h);
}

template class LocalExpansion<DoubleDouble>;
template class LocalExpansion<BigFloat>;
template Series<BigFloat> oscillator_series(const Series<BigFloat>&, const BigFloat&,
                                            const BigFloat&, int);

}  // namespace quasibound
