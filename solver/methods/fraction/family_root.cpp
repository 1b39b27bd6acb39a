#include "methods/fraction/family_root.hpp"

#include <fmt/core.h>

#include "methods/roots/continuation.hpp"
#include "numerics/work_budget.hpp"

namespace quasibound {
namespace {

/// About a second. Each order of Nollert's series costs as much as a sixth of that many terms.
constexpr double family_work = 1e10;
constexpr double work_per_term = 150;
constexpr int first_family_bits = 22;
constexpr int most_family_bits = 700;

struct FamilyMember {
  double mass = 0;
  double parameter = 0;
};

/// A root, and the distance from it to the nearest other root or pole, or else the spacing.
struct IsolatedRoot {
  Point omega;
  double isolation = 0;
};

/// One stretch of the way to a problem, along which one of its options rises.
struct FamilyLeg {
  std::string name;
  double length = 0;
  std::function<FamilyMember(double way)> member_at;
};

class FamilySearch {
 public:
  FamilySearch(const RingdownFamily& family, int overtone, double care)
      : family_(family), overtone_(overtone), care_(care) {}

  FamilyRoot run(double mass) {
    const std::optional<IsolatedRoot> first = first_member();
    const double parameter = family_.parameter.to_double();
    if (!first) {
      if (parameter == 0) {
        return {.seed = {Point(0, -*family_.special)},
                .special = true,
                .note = fmt::format("overtone {} is the algebraically special frequency, a mode of "
                                    "Zerilli's equation but not of Regge and Wheeler's",
                                    overtone_)};
      }
      throw Failure(fmt::format(
          "at {} = 0 overtone {} is the algebraically special frequency, from which no single mode "
          "continues",
          family_.parameter_name, overtone_));
    }
    const auto in_mass = [&](const IsolatedRoot& start, double at) {
      return followed(start, {"mu", mass, [=](double way) { return FamilyMember{way, at}; }});
    };
    const auto in_parameter = [&](const IsolatedRoot& start, double at) {
      const auto member_at = [&](double way) {
        return FamilyMember{at, way < family_.length ? family_.parameter_at(way) : parameter};
      };
      return followed(start, {family_.parameter_name, family_.length, member_at});
    };
    std::optional<IsolatedRoot> heavy;
    try {
      heavy = in_mass(*first, 0);
    } catch (const Failure&) {
      if (parameter == 0) throw;
    }
    if (heavy) return result(in_parameter(*heavy, mass));
    FamilyRoot root = result(in_mass(in_parameter(*first, 0), parameter));
    root.note = fmt::format("{0} = 0 has no such mode at this mu, so it was followed in {0} first",
                            family_.parameter_name);
    return root;
  }

 private:
  FamilyRoot result(const IsolatedRoot& root) const {
    return {.seed = {root.omega, root.isolation, Unknown::omega, std::max(bits_, Seed{}.bits)},
            .plan = plan_,
            .evaluations = evaluations_};
  }

  /// The root of the function (f + p z)/(1 + q z) that meets the fraction at the guess and at two
  /// points beside it. Two close roots make it a pole at their distance.
  IsolatedRoot interpolated(const FamilyMember& member, const IsolatedRoot& guess) {
    constexpr double offset_share = 0.02;
    // The second difference, which gives q, is smaller than the first by about that share.
    constexpr double noise_share = 2e-3;
    constexpr int added_bits = 6;
    const double offset = offset_share * guess.isolation;
    for (; bits_ <= most_family_bits; bits_ += std::max(added_bits, bits_ / 4)) {
      std::optional<IsolatedRoot> root;
      with_precision(bits_, false, [&]<class Real>(std::type_identity<Real>) {
        const auto at = [&](double shift) {
          return family_fraction<Real>(family_, convert_complex<Real>(guess.omega) + shift,
                                       member.mass, member.parameter);
        };
        const Fraction<Real> middle = at(0);
        plan_ = plan_nollert(middle, {bits_, plan_.terms - plan_.terms / 8});
        budget_.spend<Real>(work_per_term *
                            (static_cast<double>(plan_.terms) + square(plan_.order) / 6.0));
        evaluations_ += 3;
        const Point here = to_double(nollert_value(middle, plan_));
        const Point above = to_double(nollert_value(at(offset), plan_));
        const Point below = to_double(nollert_value(at(-offset), plan_));
        if (!(nollert_noise<Real>(plan_, bits_) < noise_share * size_of(above - below).whole))
          return;
        const Point q = (2 * here - above - below) / ((above - below) * offset);
        const Point step = -here / ((above - here) / offset + above * q);
        const Point omega = guess.omega + step;
        root = {omega, std::min(family_.spacing(omega, member.parameter),
                                sqrt(norm(1 + q * step) / norm(q)))};
      });
      if (root) return *root;
    }
    throw Failure("the fraction is lost in its rounding errors");
  }

  /// The root within `radius` of a guess.
  std::optional<IsolatedRoot> settled(const Point& guess, double radius) {
    constexpr int most_steps = 10;
    // The error after a step is its cube.
    constexpr double last_share = 0.05;
    IsolatedRoot root{guess, radius};
    for (int count = 0; count < most_steps; ++count) {
      const IsolatedRoot before = std::exchange(root, interpolated({}, root));
      if (!(abs(root.omega - guess) < 2 * radius)) break;
      if (abs(root.omega - before.omega) < last_share * root.isolation &&
          before.isolation < 4 * root.isolation) {
        if (abs(root.omega - guess) < radius && root.omega.re > 0) return root;
        break;
      }
    }
    return std::nullopt;
  }

  /// None if the overtone is the special frequency.
  std::optional<IsolatedRoot> first_member() {
    // The modes are 0.75 to 1.2 of the step apart, so this leaves room for one of them only.
    constexpr double radius_share = 0.3;
    const double radius = radius_share * family_.overtone_step;
    std::optional<IsolatedRoot> root;
    Point guess = family_.fundamental;
    Point last;
    for (int n = 0; n <= overtone_; ++n) {
      if (family_.special && abs(guess.im + *family_.special) < family_.overtone_step / 2) {
        // The curve of the modes is reflected there.
        root.reset();
        guess = {last.re, -2 * *family_.special - last.im};
        last = guess + Point(0, family_.overtone_step);
        continue;
      }
      root = settled(guess, radius);
      if (!root) {
        throw Failure(fmt::format("overtone {} is not where those before it lead, near {}", n,
                                  in_figures(guess, 4)));
      }
      guess = 2 * root->omega - (n == 0 ? conj(root->omega) : last);
      last = root->omega;
    }
    return root;
  }

  IsolatedRoot followed(IsolatedRoot root, const FamilyLeg& leg) {
    // As shares of the isolation: how far the mode may land from its prediction, and how far it may
    // move at all. The higher overtones pass each other more closely.
    constexpr double tolerated_miss = 0.04;
    const double caution = care_ * (overtone_ <= 1 ? 1 : 4);
    const double longest_move = 1 / caution;
    const double longest_step = 0.5 / caution;
    constexpr double shortest_step = 1e-9;
    constexpr double safety = 0.8;  // of the step that would just be tolerated
    constexpr double fastest_growth = 3;
    constexpr std::size_t remembered = 4;

    std::vector<Waypoint> known{{0, root.omega}};
    for (double step = longest_step / 16; known.back().t < leg.length;) {
      const double way = std::min(known.back().t + step, leg.length);
      step = way - known.back().t;
      const Point predicted = extrapolated(known, way);
      const IsolatedRoot found = interpolated(leg.member_at(way), {predicted, root.isolation});
      const double room = std::min(root.isolation, found.isolation);
      const double miss = size_of(found.omega - predicted).whole / room / tolerated_miss;
      const double move = size_of(found.omega - root.omega).whole / room / longest_move;
      if (miss < 1 && move < 1) {
        root = found;
        if (known.size() == remembered) known.erase(known.begin());
        known.push_back({way, root.omega});
        // Some modes touch the axis and turn back.
        if (root.omega.re < -tolerated_miss * root.isolation)
          lose(leg, way, root.omega, "has crossed the imaginary axis, and is no mode,");
        const double by_miss =
            safety * std::pow(miss, -1.0 / static_cast<double>(known.size() - 1));
        step = std::min(longest_step, step * std::min({by_miss, safety / move, fastest_growth}));
      } else {
        step /= 2;
        if (step < shortest_step) lose(leg, known.back().t, root.omega, fate_of(root));
      }
    }
    return root;
  }

  /// Why a mode cannot be followed any further.
  static std::string_view fate_of(const IsolatedRoot& root) {
    // Of its distance from the other axis, or from its neighbours.
    constexpr double touching_share = 1e-4;
    constexpr double undamped_share = 0.04;
    if (-root.omega.im < undamped_share * root.isolation) return "loses its damping, and ends";
    return root.omega.re < -touching_share * root.omega.im ? "ends on the imaginary axis"
                                                           : "is lost";
  }

  [[noreturn]] void lose(const FamilyLeg& leg, double way, const Point& omega,
                         std::string_view what) const {
    const FamilyMember member = leg.member_at(way);
    throw Failure(fmt::format("overtone {} {} at {} = {:.6g}, where omega = {}", overtone_, what,
                              leg.name, leg.name == "mu" ? member.mass : member.parameter,
                              in_figures(omega, 4)));
  }

  const RingdownFamily& family_;
  int overtone_;
  double care_;
  int bits_ = first_family_bits;
  NollertPlan plan_;
  int evaluations_ = 0;
  WorkBudget budget_{family_work};
};

}  // namespace

FamilyRoot family_root(const RingdownFamily& family, double mass, int overtone, double care) {
  if (!isfinite(family.length)) {
    throw Failure(fmt::format("ringdown modes are not followed all the way to {} = {}",
                              family.parameter_name, family.parameter.text()));
  }
  return FamilySearch(family, overtone, care).run(mass);
}

}  // namespace quasibound
