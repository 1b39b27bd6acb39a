#include "methods/proof/proved.hpp"

#include <fmt/core.h>

#include "methods/proof/mismatch.hpp"
#include "methods/proof/rouche.hpp"
#include "models/problem_evaluator.hpp"

namespace quasibound::proof {
namespace {

/// Enough to choose the point at which two solutions meet.
constexpr int survey_bits = 127;

/// The eigenvalue of the angular equation as an analytic function of omega (lemma 7).
class AngularEigenvalue {
 public:
  AngularEigenvalue(const RadialProblem& problem, const Symbols& near)
      : problem_(problem),
        sphere_(sphere_of(problem)),
        mismatch_(sphere_, {near.omega, near.mass, guess(near.omega)}, {}, true) {}

  Ball operator()(const Symbols& symbols, int bits) {
    const auto function = [&](const Ball& eigenvalue, int own_bits) {
      const bool at_point = symbols.omega.is_exact() && eigenvalue.is_exact();
      const Pace pace = at_point ? Pace::at_point(own_bits) : Pace::over_disc(own_bits);
      const WorkingPrecision precision(pace.working_bits());
      return mismatch_({symbols.omega, symbols.mass, eigenvalue}, pace);
    };
    double radius = radius_;
    const IsolatedZero found = isolated_at(function, guess(symbols.omega), bits, radius);
    if (symbols.omega.is_exact()) radius_ = radius;
    for (const auto& [omega, earlier] : known_) {
      if (omega.is_exact() == symbols.omega.is_exact() || !omega.overlaps(symbols.omega)) continue;
      if (omega.is_exact() ? !found.claims(earlier.zero.ball())
                           : !earlier.claims(found.zero.ball()))
        throw TooWide("the angular eigenvalue may change its branch");
    }
    known_.emplace_back(symbols.omega, found);
    return found.zero.ball();
  }

 private:
  static RadialProblem sphere_of(const RadialProblem& problem) {
    if (problem.eigenvalues.size() > 1 || !problem.angular_equation)
      throw Failure("the angular eigenvalue of this field has no enclosure");
    return {.pieces = {{.potential = 0, .dr_dx = 1, .simpler = problem.angular_equation()}},
            .left = {.kind = EndKind::regular_centre, .position = -1},
            .right = {.kind = EndKind::regular_centre, .position = 1},
            .mass = problem.mass};
  }

  /// The model's own value, which says which branch is meant.
  Ball guess(const Ball& omega) const {
    return Ball(
        SymbolBinder<Complex<BigFloat>>(problem_).at_frequency(omega.rounded_middle()).back());
  }

  const RadialProblem& problem_;
  RadialProblem sphere_;
  Mismatch mismatch_;
  double radius_ = -5;
  std::vector<std::pair<Ball, IsolatedZero>> known_;
};

double decimal_log2(const Decimal& x) { return log2_abs(BigFloat(x)); }

/// How many of its stated errors a converged mode may be off before it counts as another mode.
constexpr int candidate_slack = 100;

ZeroRequest request_for(const RadialProblem& problem, const Level& level, const Result& candidate,
                        int digits) {
  // The enclosure then adds a thousandth to the error of the rounding.
  constexpr int guard_digits = 3;
  // Beyond this a proof takes hours.
  constexpr double most_bits = 12'000;
  const Complex<BigFloat> omega(BigFloat(candidate.re), BigFloat(candidate.im));
  if (omega == Complex<BigFloat>()) throw Failure("the frequency is zero");
  const double size = log2_abs(abs(omega));
  // Levels crowd as they near the mass, and as n grows.
  const double binding = log2_abs(abs(omega - BigFloat(problem.mass)));
  double smaller_part = size;
  for (const Decimal* part : {&candidate.re, &candidate.im}) {
    if (!part->is_zero()) smaller_part = std::min(smaller_part, decimal_log2(*part));
  }
  ZeroRequest request{.candidate = Ball(omega),
                      .scale = std::min(size, binding) - std::log2(level.overtone + 2),
                      .alone = size - bits_for_digits(digits - 1)};
  request.target =
      std::min(smaller_part - bits_for_digits(digits + guard_digits), request.scale - 50);
  request.error = std::max(decimal_log2(candidate.re_error + candidate.im_error), request.target);
  request.reach = request.error + std::log2(4 * candidate_slack);
  if (!(request.scale - request.target < most_bits))
    throw Failure(fmt::format("it would take more than {} bits", most_bits));
  return request;
}

struct PrintedPart {
  Decimal value;
  Decimal error;
};

PrintedPart printed_part(const Ball& part, int digits) {
  const Decimal value = part.overlaps(0) ? 0 : to_decimal(part.rounded_middle().re, digits);
  // A magnitude has 30 bits, so it converts exactly.
  Ball error;
  ARB(arf_set_mag)(arb_midref(acb_realref(error.get())), upper(part - Ball(value)).get());
  return {value, to_decimal(error.rounded_middle().re, 2, Rounding::away_from_zero)};
}

/// The printed rectangle holds the enclosure, and lies where the zero is alone.
Result printed_mode(const IsolatedZero& found, int digits) {
  const Ball omega = found.zero.ball();
  std::array counts{digits, digits};
  while (bits_for_digits(std::max(counts[0], counts[1])) < WorkingPrecision::bits()) {
    const PrintedPart re = printed_part(omega.real(), counts[0]);
    const PrintedPart im = printed_part(omega.imaginary(), counts[1]);
    const auto span = [](const PrintedPart& part) {
      return Ball(part.value).widened(upper(Ball(part.error))).real();
    };
    if (found.claims(span(re) + span(im) * Point(0, 1))) {
      Result result{Status::ok, re.value, im.value, re.error, im.error};
      if (counts != std::array{digits, digits})
        result.note = "it has more digits than were asked for, to exclude a second mode";
      return result;
    }
    ++counts[re.error < im.error ? 1 : 0];
  }
  throw Failure("a second mode cannot be excluded");
}

Result proved_mode(const RadialProblem& problem, const Level& level, const Result& candidate,
                   int digits) {
  const WorkingPrecision precision(
      survey_bits + bits_for_digits(static_cast<double>(
                        std::max(candidate.re.digits().size(), candidate.im.digits().size()))));
  const ZeroRequest request = request_for(problem, level, candidate, digits);
  const auto radiates = [&](const End& end, bool oscillates) {
    const bool damped = candidate.im < -candidate.re;
    const bool outgoing = level.spectrum == Spectrum::ringdown
                              ? oscillates || candidate.im < 0
                              : end.kind == EndKind::outgoing && (oscillates || damped);
    if (outgoing && candidate.re <= 0)
      throw Failure("the mode lies on the cut of the outgoing wave");
    return outgoing;
  };
  std::optional<AngularEigenvalue> angular;
  const auto symbols_at = [&](const Ball& omega, int bits) {
    Symbols symbols{omega, Ball(problem.mass)};
    if (angular) symbols.eigenvalue = (*angular)(symbols, bits);
    return symbols;
  };
  if (!problem.eigenvalues.empty())
    angular.emplace(problem, Symbols{request.candidate, Ball(problem.mass)});
  const Mismatch mismatch(problem, symbols_at(request.candidate, 64), radiates);

  Work work;
  const auto function = [&](const Ball& omega, int bits) {
    const Pace pace = omega.is_exact() ? Pace::at_point(bits) : Pace::over_disc(bits);
    // Near the mass, omega^2 - mu^2 loses the bits by which the scale is below omega.
    const int crowding = static_cast<int>(upper(omega).log2() - request.scale);
    const WorkingPrecision own(pace.working_bits() + crowding);
    ++work.evaluations;
    work.bits = std::max(work.bits, WorkingPrecision::bits());
    return mismatch(symbols_at(omega, bits), pace);
  };
  const WorkingPrecision final_precision(
      static_cast<int>(upper(request.candidate).log2() - request.target) + 4 * survey_bits);
  Result result = printed_mode(isolated_near(function, request), digits);
  if (abs(result.re - candidate.re) > result.re_error + candidate.re_error * candidate_slack ||
      abs(result.im - candidate.im) > result.im_error + candidate.im_error * candidate_slack) {
    throw Failure("no mode lies within the errors of the converged one");
  }
  result.work = work;
  return result;
}

}  // namespace
}  // namespace quasibound::proof

namespace quasibound {

void require_proofs() {
  if (!proof::has_arb())
    throw Failure("proofs need the library " QUASIBOUND_ARB_SONAME ", which cannot be loaded");
}

Result proved(const RadialProblem& problem, const Level& level, const Result& candidate,
              int digits) {
  try {
    return proof::proved_mode(problem, level, candidate, digits);
  } catch (const Failure& failure) {
    throw Failure(fmt::format("no proof: {}", failure.what()));
  }
}

}  // namespace quasibound
