#pragma once

// The quantisation condition of an equation in methods/heun/normal_form.hpp by shooting. The
// solution that enters the horizon and the one that decays at infinity are carried to the middle of
// the well by Taylor steps, and the condition is tan(theta_in - theta_out)/pi = 0 in their Pruefer
// angles, tan(theta) = k u/u'. It rises by about 1 from a level to the next.
//
// A broad level is reached through its complex turning points, along which neither solution shrinks
// beside the other one. A narrow level is reached along the real axis, and its tiny width has to
// survive rounding. So the ingoing solution is kept as u_1 + j u_2, with a unit j that is apart
// from the i of the frequency. Both parts are real for a real frequency, and j enters the condition
// only through their Wronskian, which is the flux through the horizon and is known exactly. Only at
// the very end is j set to i. For a broad level it is i from the start, and u_2 = 0.

#include "methods/heun/taylor_step.hpp"
#include "models/heun_problem.hpp"

namespace quasibound::heun {

/// The way from the horizon to infinity, in t.
template <class Word>
struct MatchingPath {
  Complex<Word> inner;  ///< near the inner turning point of the well
  Complex<Word> middle;
  Complex<Word> outer;  ///< near the outer one
  Word narrow;          ///< 1 if the level is narrow and the path is real, else 0
};

template <class Real>
struct Mismatch {
  Complex<Real> value;
  /// An estimate of what rounding and truncation have added to it.
  WordOf<Real> error;
  /// The relative error of the flux over the intensity, and so of a narrow width.
  WordOf<Real> flux_error;
};

template <class Real, class Form>
class Matching {
 public:
  using Number = Complex<Real>;
  using Word = WordOf<Real>;
  using Mask = MaskOf<Real>;

  /// Every series takes `order` terms, and gains about 1.4 bits with each.
  Matching(const HeunEquation<Real>& equation, const Number& e, const Form& form,
           const MatchingPath<Word>& path, int order)
      : equation_(equation),
        e_(e),
        form_(form),
        p_(equation.quartic(e).coefficients()),
        path_(path),
        inner_(inner_waypoint()),
        narrow_(path.narrow > 0.0),
        order_(order) {
    p_[0] = plus(p_[0], half_gap());
    for (std::size_t k = 0; k < p_.size(); ++k) rough_p_[k] = rough(p_[k]);
  }

  Mismatch<Real> mismatch(const Mask& active) const {
    Stepper stepper(form_, p_, order_);
    const Wave in = carried(from_horizon(), inner_, stepper, active);
    const Wave out = carried(from_infinity(), path_.outer, stepper, active);
    const Number k = exact(wavenumber_at_middle());
    const Number value = out.value.re * k;
    const Number slope = out.slope.re * inverse(k);
    const Bicomplex sine = in.value * out.slope.re - in.slope * out.value.re;
    const Bicomplex cosine = in.value * value + in.slope * slope;
    const Number intensity = value * out.value.re + slope * out.slope.re;
    const Number scale = inverse(norm(cosine)) * (1 / std::numbers::pi);
    return {(sine.re * cosine.re + sine.im * cosine.im - times_i(intensity * in.flux)) * scale,
            in.error * taxicab_size(intensity * scale) +
                out.error / (taxicab_size(intensity) * std::numbers::pi),
            in.scale_error * 2.0};
  }

 private:
  using Point = Complex<Word>;
  using Stepper = TaylorStepper<Real, Form>;
  /// u_1 + j u_2.
  using Bicomplex = Complex<Number>;

  struct Wave {
    Point place;
    Bicomplex value;
    Bicomplex slope;
    Number flux;  ///< u_1 u_2' - u_2 u_1'
    /// The Wronskian of the wave with its own error. Once made, that stays the same along the path.
    Word error;
    /// The relative error of its amplitude, to which that Wronskian is blind.
    Word scale_error;
  };

  static Number exact(const Point& z) { return {Real(z.re), Real(z.im)}; }
  static Number real(double x) { return {Real(x), Real(0.0)}; }
  static Word size(const Bicomplex& z) { return taxicab_size(z.re) + taxicab_size(z.im); }
  static Word length(const Point& z) { return sqrt(norm(z)); }

  /// It is 1 or 0, and so its own square.
  Word half_gap() const { return equation_.gap * 0.5; }

  Bicomplex times_j(const Number& z) const {
    return {select(narrow_, real(0), times_i(z)), select(narrow_, z, real(0))};
  }

  /// Below the real axis a superradiant wave shrinks outwards by exp(2 sigma) a radian, and its
  /// asymptotic series meets a Stokes line. So it keeps to the axis.
  Point inner_waypoint() const {
    return select(rough(equation_.two_sigma.re) < -equation_.gap,
                  Point(length(path_.inner), Word(0.0)), path_.inner);
  }

  /// With Langer's term, and with the sign that makes the angles grow outwards.
  Point wavenumber_at_middle() const {
    const Point along = path_.outer - path_.inner;
    const Point d = path_.middle * plus(path_.middle, equation_.gap);
    const Point langer = plus(recentred<1>(rough_p_, path_.middle)[0] - d * 0.25, -half_gap());
    return lane_sqrt(langer * square(along * inverse(d))) * inverse(along);
  }

  /// Where sigma is large beside the order, the terms of the series about the horizon go as
  /// k! (t/4 sigma)^k. It then serves beyond its radius as an asymptotic series, which is all that
  /// an extremal horizon has. Returns how many times as far it reaches as it does for a small
  /// sigma.
  Word asymptotic_stretch() const {
    return larger(half_gap(), abs(rough(equation_.two_sigma.re)) * (std::numbers::e / order_));
  }

  /// How far the series about the horizon goes: no further than its terms fall by a third each,
  /// and begin to do so after the first few.
  Word horizon_reach(const Bicomplex& constant, const Number& linear) const {
    constexpr double longest = 2.0 / 3;
    constexpr double most_growth = 5;
    constexpr double most_phase = 7;
    const Word pivot = length(rough(equation_.two_sigma)) + equation_.gap;
    const Word rate = (size(constant) + sqrt(taxicab_size(linear) * pivot)) / pivot;
    const Word decline = 1 / longest + taxicab_size(equation_.epsilon) / most_phase;
    const Word reach = 1.0 / (decline / asymptotic_stretch() + rate / most_growth);
    if constexpr (!Form::is_vector) return reach;
    // Rounding errors grow beyond the zeros of g.
    return smaller(reach,
                   sqrt(form_.clearance_squared({Word(0.0), Word(0.0)}, Word(HUGE_VAL))) * 0.5);
  }

  /// R = t^(-j sigma) (t + 2)^(j (sigma - epsilon)) sum a_k t^k. With V = sum v_i t^i,
  ///
  ///   2 (k + 1)(k + 1 - 2 j sigma) a_(k+1)
  ///     = -[k (k + 1) - (2k + 1) j epsilon - epsilon^2 + v_0] a_k - v_1 a_(k-1) - v_2 a_(k-2),
  ///
  /// to which a vector field adds a term of its own. On an extremal hole the powers are
  /// exp(2 j sigma/t) t^(-j epsilon), and the second k + 1 on the left is missing.
  Wave from_horizon() const {
    const auto [v0, v1, v2] = equation_.quartic(e_).regular_part();
    const Bicomplex j_epsilon = times_j(equation_.epsilon);
    const Bicomplex j_two_sigma = times_j(equation_.two_sigma);
    const Bicomplex constant = plus(-j_epsilon, v0 - square(equation_.epsilon));
    const Word reach = horizon_reach(constant, v1);
    const Point place = inner_ * (reach / length(inner_));
    const Number t = exact(place);
    const Number v1_t = v1 * t;
    const Number v2_t2 = v2 * t * t;
    const Bicomplex zero{real(0), real(0)};
    std::array<Bicomplex, 3> terms{Bicomplex(real(1), real(0)), zero, zero};
    Bicomplex value = terms[0];
    Bicomplex slope = zero;
    Word sizes(1.0);
    [[maybe_unused]] auto source = [&] {
      if constexpr (Form::is_vector) {
        return HorizonSource<Real>(form_, t, j_epsilon, j_two_sigma);
      } else {
        return nullptr;
      }
    }();
    for (double k = 0; k < order_; ++k) {
      const Bicomplex diagonal{plus(constant.re - j_epsilon.re * (2 * k), k * (k + 1)),
                               constant.im - j_epsilon.im * (2 * k)};
      const Bicomplex pivot{plus(-j_two_sigma.re, half_gap() * (k + 1)), -j_two_sigma.im};
      Bicomplex known = diagonal * terms[0] + terms[1] * v1_t + terms[2] * v2_t2;
      if constexpr (Form::is_vector) known = known - source.next(k, terms[0], terms[1]);
      const Bicomplex next = known * conj(pivot) * (t * inverse(norm(pivot) * (-2 * (k + 1))));
      terms = {next, terms[0], terms[1]};
      value = value + next;
      slope = {slope.re + next.re * (k + 1), slope.im + next.im * (k + 1)};
      sizes = sizes + size(next) * (k + 1);
    }
    const Number reciprocal = inverse(t * plus(t, equation_.gap));
    // The logarithmic derivative of sqrt(D) and of the two powers.
    Bicomplex gradient = plus(-(j_epsilon * t + j_two_sigma), plus(t, half_gap())) * reciprocal;
    Number flux = -j_two_sigma.im * reciprocal;
    if constexpr (Form::is_vector) {
      gradient.re = gradient.re - plus(t, form_.origin) * inverse(form_.factor(t));
      flux = flux * form_.factor(t) * inverse(form_.factor(real(0)));
    }
    const Word error = sizes * rough(lane_roundoff<Real>()) + size(terms[0]) * (1.0 * order_);
    return {place,
            value,
            slope * inverse(t) + value * gradient,
            flux,
            error * size(value) / reach,
            error / size(value)};
  }

  /// The first WKB approximation, so far beyond the turning point that its error dies away.
  Wave from_infinity() const {
    // The error falls as exp(-2 action), which then matches that of the series. Of the distance in
    // units of 1/p, the first term is from Airy's function and the second from the exponential.
    constexpr double action_per_term = 0.44;
    constexpr double airy_weight = 1.7;
    constexpr double exponential_weight = 0.6;
    const double action = order_ * action_per_term;
    const Point heading = inverse(rough(equation_.p));
    const Word distance = sqrt(sqrt(length(path_.outer) / length(heading))) *
                              (airy_weight * std::cbrt(square(action))) +
                          action * exponential_weight;
    Point place = path_.outer + heading * distance;
    place.im = select(narrow_, Word(0.0), place.im);
    const Number t = exact(place);
    const auto local = recentred<2>(p_, t);
    const Number reciprocal = inverse(t * plus(t, equation_.gap));
    const Number decay =
        lane_sqrt(-local[0] * square(reciprocal * inverse(equation_.p))) * equation_.p;
    const Number drift = plus(t, half_gap()) * reciprocal - local[1] * inverse(local[0]) * 0.25;
    const Word next_order =
        taxicab_size(drift) * (taxicab_size(drift) + 1.0 / length(place)) / taxicab_size(decay);
    return {place, {real(1), real(0)}, {drift - decay, real(0)}, real(0), next_order, Word(0.0)};
  }

  /// Half of the longest step from a point in a direction, to be cut short at `rest`.
  Word half_step(const Point& from, const Point& direction, const Word& rest) const {
    constexpr double most_radius = 0.38;  // of the distance to the nearest singular point
    constexpr double most_phase = 4.5;    // radians or e-folds
    constexpr double slope_weight = 2.5;  // near a turning point the terms fall more slowly
    constexpr double first_guess = 0.2;   // of the distance to the horizon
    Word half = length(from) * first_guess;
    for (int round = 0; round < 2; ++round) {
      const Point centre = from + direction * smaller(half, rest);
      const auto local = recentred<3>(rough_p_, centre);
      const Word to_outer = norm(centre);
      const Word to_inner = norm(plus(centre, equation_.gap));
      const Word radius = sqrt(form_.clearance_squared(centre, smaller(to_outer, to_inner)));
      const Word span = square(half * slope_weight);
      const Word largest = norm(local[0]) + (norm(local[1]) + norm(local[2]) * span) * span;
      const Word wavenumber = sqrt(sqrt(largest) / (to_outer * to_inner));
      half = radius / (1 / most_radius + radius * wavenumber * (1 / most_phase));
    }
    return half;
  }

  /// To the middle, by way of a turning point if the level is broad. The way is straight in
  /// sqrt(t), as the lines of a real phase are in Coulomb's potential, and so circles no horizon.
  Wave carried(Wave wave, const Point& turning_point, Stepper& stepper, Mask active) const {
    constexpr int most_steps = 1000;
    Point goal = select(narrow_, path_.middle, turning_point);
    for (int count = 0; count < most_steps && any(active); ++count) {
      const Point here = wave.place;
      // Only a broad level leaves the real axis.
      const Point heading = any(active && !narrow_)
                                ? select(narrow_, goal, lane_sqrt(goal) * lane_sqrt(here)) - here
                                : goal - here;
      const Point direction = heading * (1.0 / length(heading));
      const Word rest = length(goal - here) * 0.5;
      const Word half = half_step(here, direction, rest);
      const Mask arrives = rest <= half;
      // The last two steps share what is left, as a sliver of a step would spoil the error.
      const Point next = here + direction * smaller(half * 2.0, rest);
      const Wave moved = stepped(wave, select(arrives, goal, next), stepper);
      wave = {select(active, moved.place, here),
              select(active, moved.value, wave.value),
              select(active, moved.slope, wave.slope),
              select(active, moved.flux, wave.flux),
              select(active, moved.error, wave.error),
              select(active, moved.scale_error, wave.scale_error)};
      active = active && norm(wave.place - path_.middle) > 0.0;
      goal = select(arrives, path_.middle, goal);
    }
    wave.error = select(active, Word(HUGE_VAL), wave.error);
    return wave;
  }

  /// The wave at another place, scaled to a size of 1.
  static Wave stepped(const Wave& wave, const Point& place, Stepper& stepper) {
    const Number h = (exact(place) - exact(wave.place)) * 0.5;
    const TaylorStep<Real> step = stepper.step(exact(wave.place) + h, h);
    const auto& [f, g] = step.solutions;
    const Bicomplex slope_before = wave.slope * h;
    const Bicomplex of_f = wave.value * g.slope_before - slope_before * g.value_before;
    const Bicomplex of_g = slope_before * f.value_before - wave.value * f.slope_before;
    const Bicomplex value = of_f * f.value_after + of_g * g.value_after;
    const Bicomplex slope = of_f * f.slope_after + of_g * g.slope_after;
    const Word before = size(wave.value) + size(slope_before) / step.rate;
    const Word after = size(value) + size(slope) / step.rate;
    const Word added = size(of_f) * f.error + size(of_g) * g.error;
    const Word error = wave.error + added * (before + after) / taxicab_size(h);
    // An error that overtakes a shrinking wave passes for that wave from then on, and would look
    // small again. One step can hide a factor of exp(9) of this.
    constexpr double most_relative_error = 1e-4;
    const Mask swamped =
        after < before && error * taxicab_size(h) > square(after) * most_relative_error;
    const Word rough_scale = 1.0 / (size(value) + size(slope));
    const Real scale(rough_scale);
    return {place,
            {value.re * scale, value.im * scale},
            slope * (inverse(h) * scale),
            wave.flux * square(scale),
            select(swamped, Word(HUGE_VAL), error * square(rough_scale)),
            wave.scale_error + added / (before + after)};
  }

  const HeunEquation<Real>& equation_;
  Number e_;
  const Form& form_;
  /// The quartic for u = sqrt(D) R. For a vector field it holds far out, and guides the steps.
  std::array<Number, 5> p_;
  std::array<Point, 5> rough_p_;
  const MatchingPath<Word>& path_;
  Point inner_;
  Mask narrow_;
  int order_;
};

}  // namespace quasibound::heun
