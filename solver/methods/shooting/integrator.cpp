// The members of Shooting that run in a chosen arithmetic.

#include "methods/shooting/ray_amplitude.hpp"
#include "methods/shooting/shooting.hpp"

namespace quasibound {

template <class Real>
Workspace<Real>& Shooting::workspace() {
  if constexpr (std::same_as<Real, double>) {
    return prepared_->workspace();
  } else if constexpr (std::same_as<Real, DoubleDouble>) {
    return twofold_ ? *twofold_ : twofold_.emplace();
  } else {
    if (!big_ || big_->first != WorkingPrecision::bits())
      big_.emplace().first = WorkingPrecision::bits();
    return big_->second;
  }
}

/// One solution on its way, in the variables (s, y) of the piece that it is in.
template <class Real>
class Shooting::Integrator {
 public:
  using Number = Complex<Real>;

  Integrator(Shooting& shooting, const Trial<Real>& trial)
      : shooting_(shooting),
        problem_(shooting.problem_),
        prepared_(*shooting.prepared_),
        space_(shooting.workspace<Real>()),
        trial_(trial),
        run_{.bits = trial.accuracy.bits, .budget = &shooting.budget_} {
    for (std::size_t k = space_.junctions.size(); k < problem_.junctions.size(); ++k)
      space_.junctions.push_back(constant_value<Real>(problem_.junctions[k]));
    for (std::size_t k = space_.deltas.size(); k < problem_.deltas.size(); ++k)
      space_.deltas.push_back(constant_value<Real>(problem_.deltas[k]));
  }

  void start_from(const Wave<Real>& wave) {
    y_ = wave.psi;
    log_scale_ = wave.log_scale;
    gap_ = wave.gap;
    enter(wave.place.piece, exact(wave.place));
  }

  void start_from_end(const Path& path, const Place& target, bool analytic) {
    const Side side = path.boundary.side;
    piece_ = outer_piece(problem_, side);
    if (path.far) return start_far(path, analytic);
    if (path.on_axis) return start_on_axis(path, analytic);
    set_weights(*piece().equation);
    const PreparedEnd& prepared = prepared_.end(side);
    if (!isfinite(prepared.station)) return start_near_branch_point(side, target);
    const FrobeniusStart<Real>& series = series_at(side);
    std::optional<Number> exponent;
    Noise<Real> noise;
    if (const End& end = end_of(problem_, side); end.kind == EndKind::horizon) {
      std::optional<Real>& steepness = space_.steepness.at(index_of(side));
      if (!steepness) steepness = widely_computed<Real>(prepared.steepness);
      const Number& omega = trial_.frequency.omega;
      const Number k = bound(prepared.wavenumber).value(0);
      // Psi ~ exp(i k |x|), and |x| = -log|r - r_h| / (2 kappa).
      exponent = -times_i(k) / (*steepness * shooting_.eps_);
      // Near the superradiant threshold k is a small difference.
      const auto difference = size_of(k - omega).whole / magnitude(*steepness);
      noise = (size_of(*exponent) + Noise<Real>{difference, difference}) *
              resolution<Real>(precision_bits<Real>());
    }
    const bool real = trial_.frequency.energy.im == Real(0);
    const double longest =
        abs(piece().station(std::clamp(target.r, lower(), upper())) - prepared.station);
    const double share = trial_.accuracy.route == Route::check ? check_start_share : 1;
    y_ = series.solution(exponent, noise, real, share * std::min(longest, series.reach()), run_);
    station_ = to_double(y_.position.re);
    if (!analytic) return;
    const Point power = to_double(exponent ? *exponent : series.larger_exponent(run_));
    log_scale_ = power * log(series.share(y_.position));
    if (exponent) gap_ = *exponent * 2;
  }

  Wave<Real> wave_at(const Place& target) {
    for (;;) {
      const int sign = target.piece > piece_ ? 1 : -1;
      const bool arrives = piece_ == target.piece;
      const Real r = arrives ? exact(target) : space_.junctions[sign > 0 ? piece_ : piece_ - 1];
      const Matrix<Real> frame = frame_at(r);
      mesh(*piece().equation).carry(y_, station_, to_double(s_), s_, run_);
      y_.set_length(1);
      y_.transform(frame, resolution<Real>(precision_bits<Real>()));
      if (arrives) return {target, y_, log_scale_, gap_};
      // A delta keeps its strength as eps falls, so that it fades from the semiclassical limit.
      if (!problem_.deltas.empty()) {
        y_.transform({1, 0, space_.deltas[sign > 0 ? piece_ : piece_ - 1] * Real(sign), 1},
                     resolution<Real>(precision_bits<Real>()));
      }
      enter(piece_ + sign, r);
    }
  }

 private:
  PreparedPiece& piece() { return prepared_.piece(piece_); }
  double lower() const { return shooting_.landscape_.lower_end(piece_); }
  double upper() const { return shooting_.landscape_.upper_end(piece_); }

  /// r at a place. A double can only be near a junction, so that one is replaced.
  Real exact(const Place& place) const {
    const Landscape& landscape = shooting_.landscape_;
    if (place.r == landscape.lower_end(place.piece)) return space_.junctions[place.piece - 1];
    if (place.r == landscape.upper_end(place.piece)) return space_.junctions[place.piece];
    return place.r;
  }

  const Evaluator<Number>& bound(const std::shared_ptr<const Tape>& tape) {
    Evaluator<Number>& values = space_.complex_values.try_emplace(tape, tape).first->second;
    values.bind(trial_.symbols);
    return values;
  }

  void set_weights(const LinearEquation& equation) {
    // The cost of a step grows as the fourth power of the digits, and is minutes at this limit.
    constexpr int most_bits_unless_rational = 1400;
    if (!equation.is_rational() &&
        std::max(run_.bits, trial_.accuracy.relative_bits) > most_bits_unless_rational) {
      throw Failure(
          "the equation is not rational, and cannot be integrated to so many digits at a sane "
          "cost");
    }
    const Evaluator<Number>& values = bound(equation.weights());
    run_.weights.resize(equation.weight_count());
    for (int k = 0; k < equation.weight_count(); ++k)
      run_.weights[k] = values.value(k) / square(Real(shooting_.eps_));
    run_.apparent.reset();
    if (const int count = equation.weight_count(); equation.has_apparent_pair())
      run_.apparent = {values.value(count), values.value(count + 1)};
  }

  std::vector<Point> rough_weights() const {
    std::vector<Point> weights(run_.weights.size());
    std::ranges::transform(run_.weights, weights.begin(), to_double<Real>);
    return weights;
  }

  /// Where the first Jost solution on this path started, given where this one does.
  Point first_start(Side side, const FarPath& path, const Point& start) {
    return shooting_.jost_origins_.try_emplace({side, path.foot, path.angle}, start).first->second;
  }

  /// Also sets s_.
  Matrix<Real> frame_at(const Real& r) {
    const std::shared_ptr<const Tape>& tape = piece().frame;
    Evaluator<Real>& frame = space_.real_values.try_emplace(tape, tape).first->second;
    s_ = frame.at(r);
    if (!run_.apparent) return {frame.value(1), 0, frame.value(2), frame.value(3)};
    const Number g = s_ * s_ - run_.apparent->square;
    const Number scale = 1 / sqrt(g);
    return {scale * frame.value(1), 0, scale * (frame.value(2) - s_ * frame.value(3) / g),
            scale * frame.value(3)};
  }

  /// y_ holds Psi at r.
  void enter(int index, const Real& r) {
    piece_ = index;
    set_weights(*piece().equation);
    y_.transform_back(frame_at(r), resolution<Real>(precision_bits<Real>()));
    y_.position = s_;
    station_ = to_double(s_);
  }

  /// The real axis, or a ray of the sector.
  Mesh<Real>& mesh(LinearEquation& equation, Sector* sector = nullptr, const FarPath& ray = {}) {
    const bool second = trial_.accuracy.route == Route::check;
    const typename Workspace<Real>::MeshKey key{&equation, sector, ray.foot, ray.angle, second};
    const auto known = space_.meshes.find(key);
    if (known != space_.meshes.end()) return known->second;
    const Line line = sector ? sector->ray(ray.foot, ray.angle) : Line{piece().anchor};
    return space_.meshes.try_emplace(key, equation, line, second).first->second;
  }

  const FrobeniusStart<Real>& series_at(Side side) {
    std::optional<FrobeniusStart<Real>>& series = space_.starts.at(index_of(side));
    if (series) return *series;
    const std::optional<Equation>& simpler = problem_.pieces[piece_].simpler;
    const Expression& r = end_of(problem_, side).position;
    // The series may reach a few times as far as the typical place.
    const double longest = 4 * abs(piece().anchor - prepared_.end(side).station);
    return series.emplace(*piece().equation, simpler ? at_coordinate(simpler->variable, r) : r,
                          -outward(side), longest);
  }

  /// The variable of the piece is a logarithm there, and y reaches its limit as exp(-|s|); see
  /// models/branch_point.hpp. The start is so deep that the rest is below the last digit.
  void start_near_branch_point(Side side, const Place& target) {
    // For the size of omega^2 and of the centrifugal term. The check starts from elsewhere.
    const double spare_efolds = trial_.accuracy.route == Route::check ? 35 : 25;
    const int sign = outward(side);
    const double inner = sign * piece().station(std::clamp(target.r, lower(), upper()));
    const int bits = std::max(run_.bits, trial_.accuracy.relative_bits);
    station_ =
        sign * (std::max(inner, sign * piece().anchor) + bits * std::numbers::ln2 + spare_efolds);
    y_ = {Number(Real(station_)), 1, 0};
  }

  void start_on_axis(const Path& path, bool analytic) {
    switch (path.on_axis->kind) {
      case AxisStart::Kind::series:
        return start_from_compact_end(path, analytic);
      case AxisStart::Kind::power:
        return start_as_power(path.boundary.side, path.on_axis->station, analytic);
      case AxisStart::Kind::free_wave:
        return start_as_free_wave(path);
    }
  }

  void start_as_free_wave(const Path& path) {
    const Side side = path.boundary.side;
    const TailProfile& tail = *prepared_.end(side).tail;
    set_weights(*piece().equation);
    const Real limit = threshold_of(end_of(problem_, side), Real(0));
    const Number& omega = trial_.frequency.omega;
    const Number kappa = outgoing_rate(omega, limit) /
                         (constant_value<Real>(problem_.pieces[piece_].dr_dx) * shooting_.eps_);
    // The check starts from elsewhere.
    const int spare_bits = trial_.accuracy.route == Route::check ? 5 : 0;
    const int scaling_bits = -2 * std::ilogb(shooting_.eps_);
    const double nearest = path.on_axis->station;
    const double way =
        std::max(0.0, outward(side) * (tail.start(run_.bits + spare_bits + scaling_bits,
                                                  std::max(-to_double(kappa.re), 0.0)) -
                                       nearest));
    station_ = nearest + outward(side) * way;
    const double length = 1 / tail.rate();
    y_ = {Number(Real(station_)), 1, kappa * Real(-outward(side) * length), length};
    y_.noise = Noise<Real>{1, 1} * resolution<Real>(run_.bits);
    log_scale_ = -to_double(kappa) * way;
  }

  void start_from_compact_end(const Path& path, bool analytic) {
    const Side side = path.boundary.side;
    CompactEnd& end = *prepared_.end(side).compact;
    std::optional<FrobeniusStart<Real>>& series = space_.starts.at(index_of(side));
    if (!series) series.emplace(*end.equation, 0, 1, end.reach);
    set_weights(*end.equation);
    std::optional<Number> exponent;
    Noise<Real> noise;
    if (end.rate > 0) {
      const Point kappa =
          *shooting_.far_rate(path, {to_double(trial_.frequency.omega), Unknown::omega});
      exponent = series->exponent_near(kappa / end.rate, run_);
      gap_ = *exponent * 2 / Real(end.stride);
      noise = size_of(*exponent) * resolution<Real>(precision_bits<Real>());
    }
    const bool real = !exponent && trial_.frequency.energy.im == Real(0);
    y_ = series->solution(exponent, noise, real, end.variable.at(path.on_axis->station), run_);
    if (analytic) {
      const Number rho = exponent ? *exponent : series->larger_exponent(run_);
      log_scale_ = to_double(rho) * log(series->share(y_.position));
    }

    Evaluator<Real>& place = space_.real_values.try_emplace(end.place, end.place).first->second;
    y_.position = place.at(y_.position.re);
    const Real du_ds = place.value(1);
    const double length = y_.length / abs(to_double(du_ds));
    y_.transform({1, 0, 0, du_ds / Real(y_.length) * Real(length)},
                 resolution<Real>(precision_bits<Real>()));
    y_.length = length;
    station_ = to_double(y_.position.re);
    set_weights(*piece().equation);
  }

  void start_as_power(Side side, double inner, bool analytic) {
    set_weights(*piece().equation);
    const std::vector<Point> weights = rough_weights();
    // The check starts from elsewhere.
    const double spare_efolds = trial_.accuracy.route == Route::check ? 8 : 3;
    const int bits = std::max(run_.bits, trial_.accuracy.relative_bits);
    const auto [station, power] =
        falling_power(piece(), weights, side, inner, bits * std::numbers::ln2 + spare_efolds);
    const double way = abs(station - piece().anchor);
    station_ = station;
    y_ = {Number(Real(station)), 1, convert_complex<Real>(power * outward(side)), way};
    if (!analytic) return;
    log_scale_ = log_of_fall(piece(), weights, first_start(side, {inner}, station).re, station);
  }

  void start_far(const Path& path, bool analytic) {
    const Side side = path.boundary.side;
    const FarPath& far = *path.far;
    const Frequency<double> frequency(to_double(trial_.frequency.omega), Unknown::omega);
    Frequency<double> rough = frequency;
    rough.energy = to_double(trial_.frequency.energy);
    const std::optional<Point> kappa = shooting_.far_rate(path, rough);
    const Point rate =
        kappa && abs(*kappa) > 0 ? *kappa / abs(*kappa) * exp(Point(0, far.angle)) : 1;
    station_ = far.foot;
    if (far.angle == 0) {
      set_weights(*piece().equation);
      y_ = mesh(*piece().equation).falling_solution(far.foot, outward(side), rate, run_);
      return;
    }
    PreparedEnd& end = prepared_.end(side);
    OuterEquation& outer = far.in_far_form ? *end.far : *end.whole;
    set_weights(*outer.equation);
    Mesh<Real>& ray = mesh(*outer.equation, &outer.sector, far);
    if (analytic) {
      RayAmplitude amplitude(problem_, prepared_, side, far, rough_weights(), kappa);
      Approach approach{[&](const Point& s) { return amplitude.is_known_at(s); }};
      y_ = ray.falling_solution(0, 1, rate, run_, &approach);
      log_scale_ = kappa ? amplitude.jost_exponent(approach.corners)
                         : amplitude.wkb_exponent(first_start(side, far, approach.corners.back()),
                                                  approach.corners.back());
    } else {
      y_ = ray.falling_solution(0, 1, rate, run_);
    }
    set_weights(*piece().equation);
  }

  Shooting& shooting_;
  const RadialProblem& problem_;
  PreparedProblem& prepared_;
  Workspace<Real>& space_;
  const Trial<Real>& trial_;
  Integration<Real> run_;
  int piece_ = 0;
  double station_ = 0;
  Real s_{};
  Solution<Real> y_{};
  Point log_scale_;
  std::optional<Number> gap_;
};

template <class Real>
Trial<Real> Shooting::trial(const Frequency<Real>& frequency, const Accuracy& accuracy) {
  if constexpr (std::same_as<Real, double>) {
    return {frequency, binder_->at(frequency.omega, frequency.energy), accuracy};
  } else {
    return {frequency, SymbolBinder<Complex<Real>>(problem_).at(frequency.omega, frequency.energy),
            accuracy};
  }
}

template <class Real>
Wave<Real> Shooting::shoot(const Path& path, const Place& target, const Trial<Real>& trial,
                           bool analytic) {
  Integrator<Real> integrator(*this, trial);
  if (const std::optional<Wall>& wall = path.boundary.wall) {
    // Psi is positive just inside the wall.
    const int inward = -outward(path.boundary.side);
    integrator.start_from({wall->place, {0, wall->node ? 0 : 1, wall->node ? inward : 0}});
  } else {
    integrator.start_from_end(path, target, analytic);
  }
  return integrator.wave_at(target);
}

template <class Real>
void Shooting::carry(Wave<Real>& wave, const Place& target, const Trial<Real>& trial) {
  Integrator<Real> integrator(*this, trial);
  integrator.start_from(wave);
  wave = integrator.wave_at(target);
}

#define QUASIBOUND_SHOOT_IN(Real)                                                           \
  template Trial<Real> Shooting::trial(const Frequency<Real>&, const Accuracy&);            \
  template Wave<Real> Shooting::shoot(const Path&, const Place&, const Trial<Real>&, bool); \
  template void Shooting::carry(Wave<Real>&, const Place&, const Trial<Real>&);
QUASIBOUND_SHOOT_IN(double)
QUASIBOUND_SHOOT_IN(DoubleDouble)
QUASIBOUND_SHOOT_IN(BigFloat)
#undef QUASIBOUND_SHOOT_IN

}  // namespace quasibound
