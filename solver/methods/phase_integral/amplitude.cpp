#include "methods/phase_integral/amplitude.hpp"

#include "numerics/numbers/fma_clones.hpp"

namespace quasibound {
namespace {

/// The first `count` coefficients of a b, in place of those of `result`.
template <class T>
[[gnu::flatten]] QUASIBOUND_FMA_CLONES void multiply_into(const Series<T>& a, const Series<T>& b,
                                                          int count, Series<T>& result) {
  result.resize(count);
  for (int k = 0; k < count; ++k) result[k] = product_coefficient(a, b, k);
}

/// Likewise of 1/a.
template <class T>
[[gnu::flatten]] QUASIBOUND_FMA_CLONES void invert_into(const Series<T>& a, int count,
                                                        Series<T>& result) {
  result.resize(count);
  result[0] = T(1) / a[0];
  for (int k = 1; k < count; ++k) result[k] = -convolution(a, result, k, 1, k) * result[0];
}

}  // namespace

template <class Real>
void Amplitude<Real>::differentiate(const Series<Number>& f, int count, Series<Number>& df_dz) {
  scratch_.resize(count);
  for (int k = 0; k < count; ++k) scratch_[k] = f[k + 1] * (k + 1.0);
  multiply_into(velocity_, scratch_, count, df_dz);
}

template <class Real>
void Amplitude<Real>::expand(const Number& r, const Number& scale, const Complex<Real>& branch,
                             int terms) {
  terms_ = terms;
  const int count = 2 * terms;
  field_.expand(r, scale, count);
  squared_.resize(count);
  for (int k = 0; k < count; ++k) squared_[k] = -coefficient(field_.series(0), k);
  squared_[0].re += energy_;
  root_.resize(count);
  Complex<Real> before = branch;
  for (int place = 0; place < batch_size<Real>; ++place) {
    const Complex<Real> root = sqrt(number_at(squared_[0], place));
    before = (root * conj(before)).re < Real(0) ? -root : root;
    set_number(root_[0], place, before);
  }
  const Number half_inverse = Number(0.5) / root_[0];
  for (int k = 1; k < count; ++k) {
    root_[k] = root_remainder(squared_, root_, k) * half_inverse;
  }
  invert_into(root_, count - 1, inverse_root_);
  multiply_into(field_.series(1), inverse_root_, count - 1, velocity_);
  const Number per_length = Number(1) / scale;
  for (Number& c : velocity_) c *= per_length;
  differentiate(root_, count - 1, e_);
  multiply_into(e_, inverse_root_, count - 1, g_);
  for (Number& c : g_) c = c * 0.5;
  multiply_into(field_.series(2), inverse_root_, std::max(1, count - 2), scratch_);
  multiply_into(scratch_, inverse_root_, std::max(1, count - 2), langer_);
  differentiate(g_, count - 2, e_);
  multiply_into(g_, g_, count - 2, scratch_);
  for (int k = 0; k < count - 2; ++k) e_[k] = -e_[k] - langer_[k] - scratch_[k];

  for (auto* list : {&a_, &slopes_, &inverse_cube_}) list->resize(terms);
  a_[0].assign(1, Number(1));
  slopes_[0].assign(1, Number(0));
  for (int n = 1; n < terms; ++n) add_term(n, count - 2 * n);
}

// Term n of 1/a^3 is -3 a_n plus products of lower terms, by the rule for a power of a series.
template <class Real>
void Amplitude<Real>::add_term(int n, int count) {
  curvature_.clear();
  if (n > 1) differentiate(slopes_[n - 1], count, curvature_);
  Series<Number>& lower = inverse_cube_[n];
  lower.assign(count, Number());
  for (int j = 1; j < n; ++j) {
    multiply_into(a_[j], inverse_cube_[n - j], count, scratch_);
    const Batch<Real> weight = Batch<Real>(2.0 * j + n) / Batch<Real>(n);
    for (int k = 0; k < count; ++k) lower[k] -= scratch_[k] * weight;
  }
  multiply_into(e_, a_[n - 1], count, a_[n]);
  for (int k = 0; k < count; ++k) {
    a_[n][k] = (lower[k] - coefficient(curvature_, k) - a_[n][k]) * 0.25;
    lower[k] -= a_[n][k] * 3.0;
  }
  differentiate(a_[n], count - 1, slopes_[n]);
}

template <class Real>
void Amplitude<Real>::invert_square(int count) {
  scratch_.resize(terms_);
  for (int n = 0; n < terms_; ++n) scratch_[n] = a(n);
  multiply_into(scratch_, scratch_, count, square_);
  invert_into(square_, count, result_);
}

template <class Real>
const Series<Complex<Batch<Real>>>& Amplitude<Real>::open_terms() {
  invert_square(terms_);
  return result_;
}

template <class Real>
const Series<Complex<Batch<Real>>>& Amplitude<Real>::closed_terms() {
  invert_square(2 * terms_);
  gradient_.resize(terms_);
  for (int n = 0; n < terms_; ++n) gradient_[n] = da_dz(n) - g() * a(n);
  multiply_into(gradient_, gradient_, 2 * terms_ - 1, scratch_);
  for (int k = 1; k < 2 * terms_; ++k) {
    result_[k] = (result_[k] + square_[k] - langer_[0] * square_[k - 1] - scratch_[k - 1]) * 0.5;
  }
  return result_;
}

template class Amplitude<double>;
template class Amplitude<DoubleDouble>;
template class Amplitude<BigFloat>;

}  // namespace quasibound
