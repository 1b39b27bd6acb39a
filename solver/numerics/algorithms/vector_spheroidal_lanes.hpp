#pragma once

// The eigenvalue of numerics/algorithms/vector_spheroidal.hpp, without branches.
//
// The two functions S_+- = (d/dtheta +- Q) S / (lambda -+ a z) are regular, and with them the
// equation is a symmetric eigenvalue problem that is linear in lambda. Expand S in the Legendre
// functions Y_k, and (S_+, S_-) in the polar and axial vector harmonics P_k and A_k. With
// L = k (k + 1), the pair (Y_k, P_k) has the block
//
//   | omega - mu^2 lambda    L - a m omega    |
//   | L - a m omega          a m - L lambda   |
//
// and A_k has the diagonal a m - L lambda. The pair couples to A_(k+1) alone, by the column
// a c_(k+1) (k + 2) (omega, k), and to A_(k-1) by a c_k (k - 1) (-omega, k + 1), where c_k^2 is
// legendre_coupling(k, m). So pairs and axial rows alternate along a chain. Eliminating all but the
// link k = j leaves two continued fractions. That link is axial for S = 0, and else a pair.

#include "numerics/algorithms/spheroidal_lanes.hpp"
#include "numerics/lanes/lane_functions.hpp"

namespace quasibound {

template <class Real>
struct VectorChain {
  using Number = Complex<Real>;
  using Word = WordOf<Real>;

  Word j;
  Word m;
  bool axial;
  Real spin;
  Real mass;
  Number omega;

  /// a (m - a omega).
  Number twist() const { return plus(omega * -spin, m) * spin; }
  Number lambda(const Number& unknown) const { return axial ? unknown * twist() : unknown; }

  /// The residual of S = 0 is a quotient of two numbers that vanish at a omega = m. Within this
  /// share of m its imaginary part loses more than two digits.
  MaskOf<Real> is_nearly_untwisted() const {
    constexpr double least_share = 0.05;
    return norm(rough(plus(omega * -spin, m))) < square(m * least_share);
  }

  /// The root of the link j alone, or for S = 0 the like to second order in a omega. Its slope is
  /// that of the residual.
  SecantRoot<Real> uncoupled(const Word& polarization) const {
    const Word level = j * (j + 1.0);
    const Number turn = omega * spin;
    if (axial) {
      const Number s = plus(turn * plus(turn, m * -2.0), level);
      return {inverse(s - omega * twist() * inverse(s)), {Real(-level), Real(0.0)}};
    }
    const Real mu2 = mass * mass;
    const Number gap = plus(omega * level, -(mu2 * spin * m));
    const Number root =
        lane_sqrt(square(gap) + square(plus(turn * -m, level)) * (mu2 * level * 4.0)) *
        polarization;
    const MaskOf<Real> monopole = j == 0.0;
    const Number scaled =
        plus(gap + root, mu2 * spin * m * 2.0) * (Real(0.5) / Real(larger(level, Word(1.0))));
    return {select(monopole, omega, scaled) * (Real(1.0) / mu2),
            select(monopole, Number(-mu2, Real(0.0)), root)};
  }

  /// The links on each side that the working precision needs. Two of them couple as one row of the
  /// scalar harmonic does, and two more cover the coupling of the first.
  Word depth() const {
    return spheroidal_depth(j, plus(square(omega), -(mass * mass)) * (spin * spin)) * 2.0 + 2.0;
  }

  /// It vanishes at the eigenvalue.
  Number residual(const Number& unknown, const Word& depth) const {
    const Number eigenvalue = lambda(unknown);
    const Number above = tail(eigenvalue, 1, depth);
    const Number below = tail(eigenvalue, -1, smaller(depth, j - abs(m)));
    if (axial) {
      return select(rough(spin) == 0.0, plus(unknown * -(j * (j + 1.0)), 1.0),
                    (axial_diagonal(j, eigenvalue) - above - below) * inverse(twist()));
    }
    const Pair pair = pair_at(j, eigenvalue);
    const Number up = above * coupling(j, 1);
    const Number down = below * coupling(j, -1);
    return pair.determinant - up * pair.upward - down * (pair.downward - up * pair.cross);
  }

  /// Converges the unknown nearest to its start. Returns the lanes that settled.
  MaskOf<Real> converge(SecantRoot<Real>& unknown, const Real& tolerance,
                        const MaskOf<Real>& lanes) const {
    // A start that is off by nearly half the bits has the slope measured.
    const Real offset =
        spread<Real>(ldexp(LaneOf<Real>(1), -precision_bits<LaneOf<Real>>() * 5 / 12));
    // The unknown may hardly depend on omega, and its imaginary part is then mere noise. That of
    // its product with omega^2 can be converged on its own scale.
    const Number scale = square(omega);
    const Number reciprocal = inverse(scale);
    SecantRoot<Real> scaled{unknown.at * scale * (offset + 1.0), unknown.slope * reciprocal};
    const Word links = select(lanes, depth(), Word(0.0));
    const auto miss = [&](const Number& trial, const MaskOf<Real>& /*lanes*/) {
      return residual(trial * reciprocal, links);
    };
    const MaskOf<Real> settled = secant_search(scaled, miss, tolerance, lanes);
    unknown = {scaled.at * reciprocal, scaled.slope * scale};
    return settled;
  }

  /// Whether a root is so near its prediction that it is none of its neighbours, which are those of
  /// j - 2 and j + 2, and about 2/j of the unknown away or more.
  MaskOf<Real> is_near(const Number& root, const Number& predicted) const {
    constexpr double tolerated_miss = 0.1;  // in spacings
    return norm(rough(root - predicted)) * square(j + 2.0) <
           norm(rough(predicted)) * square(2 * tolerated_miss);
  }

 private:
  /// Of the block M with the columns u = (omega, k) and d = (-omega, k + 1).
  struct Pair {
    Number determinant;
    Number upward;    ///< u adj(M) u
    Number downward;  ///< d adj(M) d
    Number cross;     ///< det(u, d)^2
  };

  /// P_0 and A_0 do not exist. They couple to nothing, and get a diagonal of 1.
  Number axial_diagonal(const Word& k, const Number& eigenvalue) const {
    return plus(eigenvalue * -(k * (k + 1.0)), select(k == 0.0, Real(1.0), spin * m));
  }

  Pair pair_at(const Word& k, const Number& eigenvalue) const {
    const Number scalar = omega - eigenvalue * (mass * mass);
    const Number mixed = plus(omega * -(spin * m), k * (k + 1.0));
    const Number polar = axial_diagonal(k, eigenvalue);
    const Number omega2 = square(omega);
    const Number own = omega2 * polar;
    const Number twice_mixed = omega * mixed * 2.0;
    return {scalar * polar - square(mixed), own + (scalar * k - twice_mixed) * k,
            own + (scalar * (k + 1.0) + twice_mixed) * (k + 1.0), omega2 * square(k * 2.0 + 1.0)};
  }

  /// The square of the factor of the column that couples the pair k to A_(k + side).
  Real coupling(const Word& k, int side) const {
    return spin * spin * legendre_coupling<Real>(side > 0 ? k + 1.0 : k, m) *
           square(side > 0 ? k + 2.0 : k - 1.0);
  }

  /// Eliminates the links of one side. A pair hands on what it takes from the next axial diagonal,
  /// and an axial row the inverse of its pivot.
  Number tail(const Number& eigenvalue, int side, const Word& depth) const {
    const Number none{Real(0.0), Real(0.0)};
    int link = 0;
    while (any(depth > 1.0 * link)) ++link;
    Number handed = none;
    for (; link > 0; --link) {
      const Word k = j + 1.0 * side * link;
      if (axial == (link % 2 == 0)) {
        handed = inverse(axial_diagonal(k, eigenvalue) - handed);
      } else {
        const Pair pair = pair_at(k, eigenvalue);
        const Number far = handed * coupling(k, side);
        handed = ((side > 0 ? pair.downward : pair.upward) - far * pair.cross) *
                 inverse(pair.determinant - far * (side > 0 ? pair.upward : pair.downward)) *
                 coupling(k, -side);
      }
      handed = select(depth >= 1.0 * link, handed, none);
    }
    return handed;
  }
};

}  // namespace quasibound
