#pragma once

// The quantisation condition of the equation in models/heun_problem.hpp, from the expansion of
// Mano, Suzuki and Takasugi in hypergeometric functions near the horizon and in Coulomb functions
// far from it (Prog. Theor. Phys. 95, 1079 (1996), there for a massless field; the recurrence is
// eq. (123) of Sasaki and Tagoshi, Living Rev. Rel. 6, 6). docs/fast-path.md derives what follows.
//
// Both expansions run over the degrees j = nu + k, k any integer, and share a recurrence with
//
//   beta(j) = j(j + 1) - E + 2 p chi epsilon tau / (j(j + 1))
//   U(j)    = -4 p^2 (j^2 - chi^2)(j^2 + epsilon^2)(j^2 + tau^2) / (j^2 (4 j^2 - 1))
//
// as its diagonal and as the product of its couplings between j - 1 and j. They converge only if
// nu, the renormalised angular momentum, is a root of the two-sided fraction. The recurrence is
// symmetric under j -> -j - 1, so its lower half is the upper half for -nu - 1: one routine walks
// both.
//
// For real omega all of this is real and is written so, which keeps a tiny Im omega accurate.

#include "models/heun_problem.hpp"
#include "numerics/lanes/noisy.hpp"

namespace quasibound::hypergeometric {

/// nu = centre + offset. The recurrence resonates where 2 nu is whole, so the distance from the
/// nearest such value is kept apart.
template <class Real>
struct Degree {
  WordOf<Real> centre;
  Complex<Real> offset;

  Complex<Real> shifted(const WordOf<Real>& by) const { return plus(offset, centre + by); }
  /// 2 nu + 1 + k.
  Complex<Real> doubled(double k) const { return plus(offset * 2.0, centre * 2.0 + (1 + k)); }
  /// -nu - 1.
  Degree mirrored() const { return {-centre - 1.0, -offset}; }
};

/// How many rows a series takes. In MPFR those beyond `wide` weigh so little that they are left to
/// double-double.
template <class Word>
struct Depth {
  Word all;
  Word wide;
};

template <class Real>
class Recurrence {
 public:
  using Number = Complex<Real>;
  using Word = WordOf<Real>;

  /// `shift` is E - l(l + 1).
  Recurrence(const HeunEquation<Real>& equation, const Word& l, Number shift)
      : equation_(equation),
        l_(l),
        unshifted_(l * (l + 1.0)),
        shift_(std::move(shift)),
        chi2_(square(equation.chi)),
        epsilon2_(square(equation.epsilon)),
        tau2_(square(equation.tau)),
        strength_(square(equation.p) * -4.0),
        epsilon_tau_(equation.epsilon * equation.tau),
        dipole_(equation.p * equation.chi * epsilon_tau_ * 2.0) {}

  /// The two-sided fraction, cleared of its poles and scaled to be about (offset^2 - root^2)/2. In
  /// offset^2 its root stays simple where nu and its mirror image meet and turn complex.
  /// Only the poles of the first `cleared` rows are removed, so that a deeper fraction keeps its
  /// slope.
  Number characteristic(const Degree<Real>& nu, const Depth<Word>& depth,
                        const Word& cleared) const {
    Number fraction = middle_diagonal(nu);
    Number pivots = nu.offset;
    Number free_pivots = nu.doubled(0);
    for (const Degree<Real>& side : {nu, nu.mirrored()}) {
      const auto clear_pole = [&](double k, const Number& pivot) {
        const MaskOf<Real> low = rows_of(side, cleared) >= k;
        if (!any(low)) return;
        const double scale = 1 / (k * k);
        pivots = select(low, pivots * pivot * scale, pivots);
        free_pivots = select(low, free_pivots * side.doubled(k) * (k * scale), free_pivots);
      };
      fraction = fraction - walk<false>(side, depth, clear_pole).tail;
    }
    return fraction * pivots * inverse(free_pivots);
  }

  /// The two-sided fraction as it stands.
  Number fraction(const Degree<Real>& nu, const Depth<Word>& depth) const {
    return middle_diagonal(nu) - walk<false>(nu, depth, pass_by).tail -
           walk<false>(nu.mirrored(), depth, pass_by).tail;
  }

  /// The t of chi = nu + 1 + n + t, up to a whole number. With s = 2 nu + 1 it solves
  ///
  ///   sin(pi t) / sin(pi (t + s)) = Y sin(pi (nu + i tau)) sin(pi (nu + i epsilon)) / sin^2(pi s).
  Number defect(const Degree<Real>& nu, const Depth<Word>& depth) const {
    // sin(pi nu) and cos(pi nu), up to a common sign, from the offset alone.
    const Hyperbolic<Real> turn = hyperbolic_pi(times_i(nu.offset));
    const Real size = exp(turn.growth);
    const MaskOf<Real> whole = rint(nu.centre) == nu.centre;
    const Number sine = select(whole, -times_i(turn.sinh), turn.cosh) * size;
    const Number cosine = select(whole, turn.cosh, times_i(turn.sinh)) * size;

    // The product of the two sines, multiplied out so that its imaginary part shows the factor
    // sinh(2 pi sigma) that vanishes at the superradiant threshold.
    const Hyperbolic<Real> tau = hyperbolic_pi(equation_.tau);
    const Hyperbolic<Real> epsilon = hyperbolic_pi(equation_.epsilon);
    const Hyperbolic<Real> both = hyperbolic_pi(equation_.two_sigma);
    const Real growth = tau.growth + epsilon.growth;
    const Exponential<Real> sines{
        square(sine) * (tau.cosh * epsilon.cosh) - square(cosine) * (tau.sinh * epsilon.sinh) +
            times_i(sine * cosine * both.sinh) * exp(both.growth - growth),
        {growth, Real(0.0)}};

    const Number right = (transmission(nu, depth) * sines).value();
    const Number sin_s = sine * cosine * -2.0;
    const Number cos_s = square(sine) - square(cosine);
    const Number tangent = right * sin_s * inverse(square(sin_s) - right * cos_s);
    return lane_atan(tangent) * (Real(1.0) / lane_pi<Real>());
  }

 private:
  template <class>
  friend class Recurrence;

  /// What the rows above some row hand down to it.
  struct Carry {
    Number tail;  ///< what they take from its diagonal
    Number forward;
    Number backward;
  };

  /// beta(nu + k), given offset^2 - shift and 1/(j(j + 1)).
  Number diagonal(const Degree<Real>& nu, double k, const Number& constant,
                  const Number& reciprocal) const {
    const Word base = nu.centre + k;
    return plus(nu.offset * (base * 2.0 + 1.0) + constant, base * (base + 1.0) - unshifted_) +
           dipole_ * reciprocal;
  }

  Number middle_diagonal(const Degree<Real>& nu) const {
    return diagonal(nu, 0, square(nu.offset) - shift_,
                    inverse(nu.shifted(0.0)) * inverse(nu.shifted(1.0)));
  }

  /// Below a positive nu a walk is longer, as it has to cross j = 0 and the mirror image.
  static Word rows_of(const Degree<Real>& nu, const Word& depth) {
    return depth + select(nu.centre < -0.5, -2.0 * nu.centre - 1.0, Word(0.0));
  }

  /// Eliminates the rows above row `last` from the top down. With `Sums` it also forms
  ///
  ///   S+- = sum_n prod_(k <= n) +-2p (2 nu + k)(j +- chi)(j +- i epsilon)(j +- i tau)
  ///                             / (k j (2j - 1) pivot_k),
  ///
  /// the two sums that match the expansions above nu.
  template <bool Sums, class Visit>
  Carry walk(const Degree<Real>& nu, const Depth<Word>& depth, const Visit& visit,
             double last = 0) const {
    const Word rows = rows_of(nu, depth.all);
    double k = 0;
    while (any(rows > k)) ++k;
    const Number twist = times_i(equation_.two_sigma);
    const Number cut_sum =
        guessed<Real>(1, {Word(1.0), abs(rough(twist.im)) + abs(rough(nu.offset.im)) +
                                         abs(rough(equation_.chi.im))});
    const Carry cut{guessed<Real>(0, rough(strength_ * (plus(tau2_, 1.0) * plus(chi2_, 1.0)))),
                    cut_sum, cut_sum};
    Carry carry = cut;
    if constexpr (std::same_as<Real, BigFloat>) {
      if (depth.wide < depth.all) {
        k = rows_of(nu, depth.wide);
        carry = in_double_double<Sums>(nu, depth.all, k);
      }
    }
    const Number constant = square(nu.offset) - shift_;
    Number above = inverse(nu.shifted(Word(k + 1)));
    Number upper = nu.doubled(2 * k);
    for (; k > last; --k) {
      const Number j = nu.shifted(Word(k));
      const Number reciprocal = inverse(j);
      const Number j2 = j * j;
      const Number lower = nu.doubled(2 * k - 2);
      const Number pivot = diagonal(nu, k, constant, reciprocal * above) - carry.tail;
      const Number weight = inverse(pivot * upper * lower) * reciprocal;
      const MaskOf<Real> inside = rows >= k;
      visit(k, pivot);
      carry.tail = select(
          inside,
          strength_ * (j2 - chi2_) * ((j2 + epsilon2_) * (j2 + tau2_)) * (weight * reciprocal),
          cut.tail);
      if constexpr (Sums) {
        const Number common =
            equation_.p * (Real(2.0) / Real(k)) * nu.doubled(k - 1) * (weight * upper);
        const Number even = common * (j2 - epsilon_tau_);
        const Number odd = common * (j * twist);
        carry.forward =
            select(inside, plus((even + odd) * (j + equation_.chi) * carry.forward, 1.0), cut_sum);
        carry.backward =
            select(inside, plus((odd - even) * (j - equation_.chi) * carry.backward, 1.0), cut_sum);
      }
      above = reciprocal;
      upper = lower;
    }
    return carry;
  }

  static void pass_by(double /*k*/, const Number& /*pivot*/) {}

  template <bool Sums>
  Carry in_double_double(const Degree<Real>& nu, double depth, double last) const {
    using Narrow = Recurrence<DoubleDouble>;
    const auto narrowed = convert_complex<DoubleDouble, Real>;
    const auto widened = convert_complex<Real, DoubleDouble>;
    const HeunEquation<DoubleDouble> equation = equation_.mapped(narrowed);
    const auto [tail, forward, backward] =
        Narrow(equation, l_, narrowed(shift_))
            .template walk<Sums>({nu.centre, narrowed(nu.offset)}, {depth, depth}, Narrow::pass_by,
                                 last);
    return {widened(tail), widened(forward), widened(backward)};
  }

  /// S+ S-.
  Number matching_sums(const Degree<Real>& nu, const Depth<Word>& depth) const {
    const Carry carry = walk<true>(nu, depth, pass_by);
    return carry.forward * carry.backward;
  }

  /// Y = (4p)^s Z Gamma(chi + nu + 1) prod_+- Gamma(nu + 1 +- i tau) Gamma(nu + 1 +- i epsilon)
  ///     / (Gamma(chi - nu) s^2 Gamma(s)^4),
  /// where Z is the ratio of the matching sums on the two sides.
  Exponential<Real> transmission(const Degree<Real>& nu, const Depth<Word>& depth) const {
    const auto series = stirling_series<LaneOf<Real>>();
    const auto gamma = [&](const Number& z) { return reduced_gamma(z, series); };
    const Number s = nu.doubled(0);
    const Number next = nu.shifted(Word(1.0));
    const Exponential<Real> gamma_s = gamma(s);
    Exponential<Real> y{
        matching_sums(nu.mirrored(), depth) * inverse(matching_sums(nu, depth) * square(s)),
        s * lane_log(equation_.p * 4.0)};
    y = y * (gamma(equation_.chi + next) / gamma(equation_.chi - nu.shifted(Word(0.0))));
    const Exponential<Real> gamma_s2 = gamma_s * gamma_s;
    for (const Number& exponent : {equation_.tau, equation_.epsilon}) {
      y = y * (reduced_gamma_pair(next, exponent, series) / gamma_s2);
    }
    return y;
  }

  const HeunEquation<Real>& equation_;
  Word l_;
  Word unshifted_;
  Number shift_;
  Number chi2_;
  Number epsilon2_;
  Number tau2_;
  Number strength_;
  Number epsilon_tau_;
  Number dipole_;
};

}  // namespace quasibound::hypergeometric
