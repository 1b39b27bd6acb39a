#include "models/tov/structure.hpp"

#include <map>

#include "numerics/algorithms/quadrature.hpp"

namespace quasibound {
namespace {

/// The series of one step in t, where the depth grows by `scale` t.
template <class Real>
class StructureSeries {
 public:
  Series<Real> z;
  Series<Real> y;
  Series<Real> log_lapse;
  Series<Real> density;
  Series<Real> pressure;
  Series<Real> z_rate;  ///< dz/dt

  /// z, y and log_lapse hold their values at t = 0, which is `offset` into the layer. y is not read
  /// at the centre.
  void start(const Layer<Real>& layer, const Real& offset, const Real& first_pressure,
             const Real& scale) {
    scale_ = scale;
    for (Series<Real>* series :
         {&z_rate, &y_rate_, &sum_, &lapse_rate_, &radial_, &pull_, &flow_, &excess_})
      series->clear();
    for (Series<Real>* series : {&z, &y, &log_lapse}) series->resize(1);
    powers_ = layer.log_density;
    in_pressure_ = layer.in_pressure;
    if (in_pressure_) {
      for (int j = 1; j < length(powers_); ++j) powers_[j] *= exp(-offset * j);
      exponent_ = {sum_at(powers_, Real(1))};
    } else {
      exponent_.clear();
      for (Real factor(1); !powers_.empty(); powers_ = derivative(powers_)) {
        exponent_.push_back(factor * sum_at(powers_, offset));
        factor *= scale / length(exponent_);
      }
    }
    density = {exp(exponent_[0])};
    pressure = {first_pressure};
    if (z[0] == Real(0)) y[0] = density[0] / 3;
    add_rates(0);
  }

  void extend() {
    const int k = length(z);
    if (in_pressure_) {
      for (int j = 0; j < length(powers_); ++j) powers_[j] *= -scale_ * j / k;
      exponent_.push_back(sum_at(powers_, Real(1)));
    }
    density.push_back(chain_coefficient(exponent_, density, k));
    pressure.push_back(-pressure.back() * scale_ / k);
    log_lapse.push_back(lapse_rate_.back() * scale_ / k);
    z.push_back(z_rate.back() / k);
    // At the centre the equation for y is singular, and its power k holds y_k.
    if (z[0] == Real(0)) {
      y.push_back((density[k] * z_rate[0] + convolution(excess_, z_rate, k, 1, k - 1) -
                   2 * convolution(z, y_rate_, k, 2, k)) /
                  (z_rate[0] * (2 * k + 3)));
    } else {
      y.push_back((product_coefficient(excess_, z_rate, k - 1) / 2 -
                   convolution(z, y_rate_, k - 1, 1, k - 1)) /
                  (z[0] * k));
    }
    y_rate_.push_back(y.back() * k);
    add_rates(k);
  }

  /// log2 of the largest term of this power, each series on the scale on which it acts.
  double size(int k) const {
    const Real by_density = (abs(y[k]) + abs(density[k]) + abs(pressure[k])) / (y[0] + pressure[0]);
    return log2_abs(by_density + abs(y[k] / y[0]) + abs(log_lapse[k]) +
                    abs(z[k]) / (z[0] == Real(0) ? z[1] : z[0]));
  }

 private:
  void add_rates(int k) {
    sum_.push_back(density[k] + pressure[k]);
    lapse_rate_.push_back(quotient_remainder(pressure, sum_, lapse_rate_, k) / sum_[0]);
    radial_.push_back(Real(k == 0 ? 1 : 0) - 2 * product_coefficient(y, z, k));
    pull_.push_back(y[k] + pressure[k]);
    flow_.push_back(product_coefficient(lapse_rate_, radial_, k) * scale_ * 2);
    z_rate.push_back(quotient_remainder(flow_, pull_, z_rate, k) / pull_[0]);
    excess_.push_back(density[k] - y[k] * 3);
  }

  Real scale_{};
  bool in_pressure_ = false;
  Series<Real> powers_;    ///< the terms of ln rho, each at the last power of t
  Series<Real> exponent_;  ///< ln rho
  Series<Real> y_rate_;
  Series<Real> sum_;         ///< rho + p
  Series<Real> lapse_rate_;  ///< (ln N)'
  Series<Real> radial_;      ///< 1 - 2m/r
  Series<Real> pull_;        ///< y + p
  Series<Real> flow_;        ///< (y + p) dz/dt
  Series<Real> excess_;      ///< rho - 3y
};

template <class Real>
class StarBuilder {
 public:
  StarBuilder(Real central_pressure, int digits)
      : bits_(std::min(bits_for_digits(digits + 2), precision_bits<Real>() + 2)),
        most_terms_(2 * digits),
        pressure_(std::move(central_pressure)) {
    series_.z = series_.y = series_.log_lapse = {Real(0)};
  }

  void cross(const Layer<Real>& layer) {
    Real offset(0);
    for (bool done = layer.thickness == Real(0); !done;) {
      Real scale = longest_step();
      const bool arrives = layer.thickness && *layer.thickness - offset <= scale;
      if (arrives) scale = *layer.thickness - offset;
      series_.start(layer, offset, pressure_, scale);
      if (offset == Real(0) && !star_.shells.empty())
        star_.shells.back().jump = to_double((density_ - series_.density[0]) * series_.z[0]);
      // Towards p = 0, z' falls by e within a depth of 6 for any exponent Gamma above 6/5.
      if (!layer.thickness && log2_abs(6 * series_.z_rate[0] / (scale * series_.z[0])) < -bits_)
        return;
      const double share = converged_share();
      add_shell(Real(share), to_double(scale) * share);
      done = arrives && share == 1;
      offset += scale * share;
      depth_ += scale * share;
      pressure_ *= exp(-scale * share);
    }
  }

  /// Joins the lapse to that of the vacuum.
  Structure<Real> finished() {
    const Real& z = series_.z[0];
    const Real mass = star_.mass = series_.y[0] * z * sqrt(z);
    const Real redshift = sqrt(1 - 2 * series_.y[0] * z) * exp(-series_.log_lapse[0]);
    for (Shell<Real>& shell : star_.shells) shell.outer_radius /= mass;
    for (StarPoint<Real>& point : star_.points) {
      point = {point.r / mass, point.weight / mass, point.lapse * redshift,
               point.mean_density * mass * mass, point.matter * mass * mass};
    }
    return std::move(star_);
  }

 private:
  /// In depth. The centre is a singular point of the equations. The surface is one of rho(r), so a
  /// shell covers only a share of the way there, until that is too short for a double.
  Real longest_step() const {
    constexpr double towards_surface = 2;
    const int count = length(star_.shells);
    if (depth_ == Real(0)) return Real(1);
    const bool arrived = count > 1 && to_double(star_.shells[count - 1].outer_radius) ==
                                          to_double(star_.shells[count - 2].outer_radius);
    return arrived ? depth_ : std::min(depth_, Real(towards_surface));
  }

  /// Extends the series, and returns the t up to which they hold.
  double converged_share() {
    // The exponential of a cubic may have gaps of two terms.
    constexpr int tail = 3;
    int quiet = 0;
    while (quiet < tail && length(series_.z) <= most_terms_) {
      series_.extend();
      quiet = series_.size(length(series_.z) - 1) < -bits_ ? quiet + 1 : 0;
    }
    double share = 1;
    for (int k = length(series_.z) - tail; k < length(series_.z); ++k)
      share = std::min(share, std::exp2((-bits_ - series_.size(k)) / k));
    return share;
  }

  void add_shell(const Real& end, double thickness) {
    // Across a thick shell r is far from linear in t, however few terms a faint density needs.
    constexpr double thick = 0.5;
    const int nodes = thickness > thick ? 3 * most_terms_ / 4 : length(series_.z) / 2 + 2;
    auto rule = rules_.find(nodes);
    if (rule == rules_.end()) rule = rules_.emplace(nodes, gauss_rule<Real>(nodes)).first;
    // From the centre r grows as the square root of t.
    const bool central = star_.shells.empty();
    for (const auto& [node, weight] : rule->second) {
      const Real t = end * (central ? node * node : node);
      const Real r = sqrt(sum_at(series_.z, t));
      const Real dt = end * (central ? 2 * node * weight : weight);
      star_.points.push_back({r, dt * sum_at(series_.z_rate, t) / (2 * r),
                              exp(sum_at(series_.log_lapse, t)), sum_at(series_.y, t),
                              sum_at(series_.density, t) - sum_at(series_.pressure, t)});
    }
    for (Series<Real>* series : {&series_.z, &series_.y, &series_.log_lapse})
      series->front() = sum_at(*series, end);
    density_ = sum_at(series_.density, end);
    star_.shells.push_back({sqrt(series_.z[0]), star_.points.size()});
    // In units of 1/(4 pi rho_c), in which a neutron star has z = 1.
    constexpr double largest_z = 1e24;
    if (!(series_.z[0] > Real(0) && series_.z[0] < Real(largest_z) && end > Real(0)))
      throw Failure("the star has no surface within 1e12 times the radius of its core");
  }

  int bits_;
  int most_terms_;
  Real pressure_;
  Real density_{};
  Real depth_{};
  StructureSeries<Real> series_;
  std::map<int, std::vector<GaussPoint<Real>>> rules_;
  Structure<Real> star_;
};

}  // namespace

template <class Real>
Structure<Real> stellar_structure(const Matter<Real>& matter, int digits) {
  StarBuilder<Real> builder(matter.central_pressure, digits);
  for (const Layer<Real>& layer : matter.layers) builder.cross(layer);
  return builder.finished();
}

template Structure<double> stellar_structure(const Matter<double>&, int);
template Structure<BigFloat> stellar_structure(const Matter<BigFloat>&, int);

}  // namespace quasibound
