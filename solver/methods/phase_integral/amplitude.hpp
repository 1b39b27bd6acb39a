#pragma once

// The terms of the phase integral at one place (paper, eqs. 52 to 55). With V = V_0 + eps^2 V_2,
// the wave is w exp(+-i int dx / (eps w^2)), so the paper's q is 1/w^2. Put q_0^2 = E - V_0,
// dz = q_0 dx, w = a / sqrt(q_0) and g = (dq_0/dz) / (2 q_0). Then eq. 54 reads
//
//   eps^2 d^2a/dz^2 + (1 + eps^2 e) a = 1/a^3,    e = -V_2/q_0^2 - dg/dz - g^2,
//
// which gives a = 1 + eps^2 a_1 + ... term by term. On a closed contour the integral of q dx equals
//
//   (1/2) int [(1 - eps^2 V_2/q_0^2) a^2 + 1/a^2 - eps^2 (da/dz - g a)^2] dz,
//
// and this is stationary in a. So m terms of a give 2m terms of a period, from half as many
// derivatives of V as eq. 55 takes.

#include <vector>

#include "methods/phase_integral/field_series.hpp"

namespace quasibound {

/// The outputs that an Amplitude needs, for a piece whose potential is V_0.
inline std::shared_ptr<const Tape> amplitude_tape(const Piece& piece) {
  return problem_tape({piece.potential, piece.dr_dx, piece.second_order});
}

/// Works on a batch of places at once.
template <class Real>
class Amplitude {
 public:
  using Number = Complex<Batch<Real>>;

  explicit Amplitude(const std::shared_ptr<const Tape>& tape) : field_(tape) {}

  void set_energy(const SymbolValues<Real>& symbols, const Real& energy) {
    field_.bind(symbols);
    for (int place = 0; place < batch_size<Real>; ++place) set_number(energy_, place, energy);
  }

  /// Finds so many terms of a at r. `scale` is a length in r on which V changes. Of the two roots
  /// q_0 the first place takes the one nearer to `branch`, and each other follows the one before.
  void expand(const Number& r, const Number& scale, const Complex<Real>& branch, int terms);

  const Number& wavenumber() const { return root_[0]; }  ///< q_0
  const Number& dr_dx() const { return field_.series(1)[0]; }
  const Number& g() const { return g_[0]; }
  const Number& a(int n) const { return a_[n][0]; }
  const Number& da_dz(int n) const { return slopes_[n][0]; }

  /// The terms of q / q_0, as many as there are of a.
  const Series<Number>& open_terms();
  /// Twice as many terms that have the same integrals on a closed contour.
  const Series<Number>& closed_terms();

 private:
  void differentiate(const Series<Number>& f, int count, Series<Number>& df_dz);
  void add_term(int n, int count);
  void invert_square(int count);

  FieldSeries<Real> field_;
  Batch<Real> energy_;
  int terms_ = 0;
  // Taylor series in (r' - r) / scale.
  Series<Number> squared_, root_, inverse_root_, velocity_, g_, langer_, e_, scratch_, curvature_;
  std::vector<Series<Number>> a_, slopes_, inverse_cube_;
  // Series in eps^2.
  Series<Number> square_, result_, gradient_;
};

extern template class Amplitude<double>;
extern template class Amplitude<DoubleDouble>;
extern template class Amplitude<BigFloat>;

}  // namespace quasibound
