#include "methods/phase_integral/periods.hpp"

#include <algorithm>

#include "methods/condition.hpp"
#include "methods/potential/scaled_field.hpp"
#include "numerics/algorithms/roots.hpp"

namespace quasibound {
namespace {

/// What cancellation has to leave of the worst term. The first terms keep far more.
constexpr int action_bits = 33;

}  // namespace

/// One path in one arithmetic. The series are in t = x / length, with a length of either sign.
template <class Real>
class Periods::Walk {
 public:
  Walk(const Periods& periods, int piece, const BigFloat& energy, bool allowed)
      : periods_(periods),
        field_(periods.tapes_[piece],
               SymbolBinder<Real>(periods.problem_).at_energy(convert<Real>(energy))),
        energy_(convert<Real>(energy)),
        sign_(allowed ? -1 : 1),
        size_(14 + 5 * periods.terms_),
        sums_(periods.terms_, Real(0)) {}

  Series<BigFloat> between(const PathEnd& from, const PathEnd& to) {
    Real r = position(from);
    Real goal = position(to);
    const Real middle = (r + goal) * 0.5;
    if (to.turning) goal = advance(goal, middle, true);
    length_ = 0;
    if (from.turning) r = advance(r, middle, true);
    constexpr int most_steps = 3000;
    for (int step = 0; r != goal; ++step) {
      if (step == most_steps) throw Failure("the phase integral meets a singular point");
      r = advance(r, goal, false);
    }
    Series<BigFloat> terms;
    for (const Real& sum : sums_) terms.push_back(convert<BigFloat>(sum));
    return terms;
  }

  std::vector<Series<BigFloat>> integrands(double r) {
    length_ = 1;
    size_ = 4 + 2 * periods_.terms_;
    expand(Real(r), false);
    std::vector<Series<BigFloat>> all(periods_.terms_);
    for (int k = 0; k < periods_.terms_; ++k) {
      for (const Real& c : y_[2 * k]) all[k].push_back(convert<BigFloat>(c * alternation(k)));
    }
    return all;
  }

  /// The bits that cancellation has cost.
  double lost_bits() const { return lost_bits_; }

 private:
  double alternation(int k) const { return k % 2 == 1 ? sign_ : 1; }

  Real position(const PathEnd& end) {
    const Real r(end.place.r);
    return end.turning ? refined_turning_point(field_.scaled(1), r, energy_, 4) : r;
  }

  /// The power of t in front of the series of y_n.
  double offset(int n) const { return turning_ ? 0.5 - 1.5 * n : 0; }

  void expand(const Real& r, bool turning) {
    turning_ = turning;
    Evaluator<Real>& v = field_.scaled(length_);
    v.expand_along(r, 1);
    v.extend(size_ + 1);
    const Real squared = Real(length_) * length_;
    Series<Real> excess;
    for (int j = turning ? 1 : 0; length(excess) < size_; ++j) {
      excess.push_back((coefficient(v.series(0), j) - (j == 0 ? energy_ : Real(0))) * squared *
                       sign_);
    }
    y_.assign(1, square_root(excess, sqrt(excess[0]), size_));
    for (int n = 1; n < 2 * periods_.terms_ - 1; ++n) {
      const int count = turning ? size_ : size_ - n;
      Series<Real> known(count);
      for (int j = 0; j < count; ++j) {
        Real sum = turning ? y_[n - 1][j] * (offset(n - 1) + j) : y_[n - 1][j + 1] * (j + 1.0);
        for (int i = 1; 2 * i <= n; ++i) {
          sum += product_coefficient(y_[i], y_[n - i], j) * (2 * i == n ? 1.0 : 2.0);
        }
        if (n == 2) sum -= coefficient(v.series(2), turning ? j - 2 : j) * squared;
        known[j] = sum * -0.5;
      }
      y_.push_back(quotient(known, y_[0], count));
    }
  }

  /// The largest t at which the tails are negligible; 0 if a series overflowed.
  double reach() {
    constexpr int tail_terms = 3;
    double log_reach = 3;
    const auto limit = [&](const Series<Real>& series, double power, double log_unit) {
      for (int j = std::max(1, length(series) - tail_terms); j < length(series); ++j) {
        const double room = log_unit - tail_bits(sign_ < 0) - log2_abs(series[j]);
        log_reach = std::isnan(room) ? -HUGE_VAL : std::min(log_reach, room / (power + j));
      }
    };
    for (int n = 0; n < std::ssize(y_); n += 2) limit(y_[n], offset(n) + 1, 0);
    // The next stretch starts at the r that this one reaches, where the integrand may be large.
    const Series<Real>& r = field_.current().series(3);
    limit(r, 0, log2_abs(r[1]) - std::max(0.0, log2_abs(y_.back()[0])) - 4);
    return std::exp2(log_reach);
  }

  /// Integrates from r towards the goal as far as one series holds, and returns where it got.
  Real advance(const Real& r, const Real& goal, bool turning) {
    const double distance = to_double(goal - r);
    if (length_ == 0) {
      field_.scaled(1).at(r);
      length_ = distance / to_double(field_.current().value(1));
    }
    length_ = std::copysign(length_, distance);
    double t_max = 0;
    for (int tries = 0; t_max < 0.1; ++tries) {
      if (tries == 40) throw Failure("the phase integral meets a singular point");
      if (tries > 0) length_ *= std::max(t_max, 1e-3);
      expand(r, turning);
      t_max = reach();
    }
    const Series<Real> path = field_.current().series(3);
    const Series<Real> potential = field_.current().series(0);
    Real t(t_max * (turning ? periods_.radius_share_ : 1));
    // A piece that is continued past its end may come to a largest r, and turn back.
    const Series<Real> speed = derivative(path);
    while (sum_at(speed, t) * distance < Real(0)) t *= Real(0.9);
    // A series can converge and yet miss a feature that is exponentially small at its origin.
    const auto holds = [&](const Real& at) {
      const Real exact = field_.current().at(sum_at(path, at));
      return abs(sum_at(potential, at) - exact) <= abs(exact - energy_) * 1e-6;
    };
    Real next = sum_at(path, t);
    const auto passes = [&] { return (next - goal) * distance >= Real(0); };
    if (passes()) t = time_of(path, goal, t);
    for (int tries = 0; tries < 8 && !holds(t); ++tries) next = sum_at(path, t *= Real(0.5));
    if (passes()) next = goal;
    accumulate(t, log2_abs(r / (next - r)) + log2_abs(energy_ / (sum_at(potential, t) - energy_)));
    length_ *= t_max;
    return next;
  }

  static Real time_of(const Series<Real>& path, const Real& r, const Real& beyond) {
    const auto miss = [&](const Real& t) { return sum_at(path, t) - r; };
    return bracketed_root<Real>(miss, {Real(0), miss(Real(0))}, {beyond, miss(beyond)}, Real(0));
  }

  void accumulate(const Real& t, double conditioning) {
    Real power = turning_ ? t * sqrt(t) : t;
    for (int k = 0; k < periods_.terms_; ++k) {
      const Series<Real>& y = y_[2 * k];
      Real sum(0);
      for (int j = length(y) - 1; j >= 0; --j) sum = sum * t + y[j] / Real(offset(2 * k) + j + 1);
      sums_[k] += sum * power * alternation(k);
      lost_bits_ =
          std::max(lost_bits_, log2_abs(sum * power) + std::clamp(conditioning, 0.0, 200.0));
      if (turning_) power /= t * t * t;
    }
  }

  const Periods& periods_;
  ScaledField<Real> field_;
  Real energy_;
  double sign_;
  int size_;
  double length_ = 0;
  bool turning_ = false;
  std::vector<Series<Real>> y_;
  Series<Real> sums_;
  double lost_bits_ = 0;
};

Periods::Periods(const RadialProblem& leading, int terms, Arithmetic arithmetic,
                 double radius_share)
    : problem_(leading), terms_(terms), arithmetic_(arithmetic), radius_share_(radius_share) {
  for (const Piece& piece : leading.pieces) {
    tapes_.push_back(scaled_tape(piece, {piece.second_order, Expression::coordinate()}));
  }
}

Series<BigFloat> Periods::between(const PathEnd& from, const PathEnd& to, const BigFloat& energy,
                                  bool allowed) const {
  constexpr int most_bits = 4000;
  constexpr int double_double_terms = 8;  // beyond these the terms overflow
  int bits = terms_ > double_double_terms ? 60 + 12 * terms_ : precision_bits<DoubleDouble>();
  while (bits < most_bits) {
    const auto terms = with_precision(
        bits, arithmetic_ == Arithmetic::mpfr, [&]<class Real>(std::type_identity<Real>) {
          Walk<Real> walk(*this, from.place.piece, energy, allowed);
          std::optional<Series<BigFloat>> sums;
          try {
            sums = walk.between(from, to);
          } catch (const Failure&) {
            if (std::same_as<Real, BigFloat>) throw;
          }
          const int needed = action_bits + static_cast<int>(walk.lost_bits());
          if (sums && needed <= bits) return sums;
          bits = std::max(needed + 16, bits + 64);
          return decltype(sums)();
        });
    if (terms) return *terms;
  }
  throw Failure("the terms of the phase integral cancel beyond any sane precision");
}

std::vector<Series<BigFloat>> Periods::integrands(const Place& place, const BigFloat& energy,
                                                  bool allowed) const {
  return Walk<BigFloat>(*this, place.piece, energy, allowed).integrands(place.r);
}

}  // namespace quasibound
