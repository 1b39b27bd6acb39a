#include "methods/fraction/family_mode.hpp"

#include "methods/roots/polish.hpp"
#include "numerics/failure.hpp"

namespace quasibound {

Estimate family_mode(const RadialProblem& problem, const FamilyRoot& root,
                     const Settings& settings) {
  const RingdownFamily& family = *problem.family;
  const auto fraction_at = [&]<class Real>(const Frequency<Real>& frequency) {
    return family_fraction(family, frequency.omega, convert<Real>(problem.mass),
                           convert<Real>(family.parameter));
  };
  NollertPlan plan = root.plan;
  int planned_bits = 0;
  const Condition condition =
      Condition::of([&]<class Real>(const Frequency<Real>& frequency,
                                    const Accuracy& accuracy) -> Residual<Real> {
        if (accuracy.route == Route::check) {
          NollertPlan longer = plan;
          longer.terms += plan.terms / 4;
          const auto value = [&](const auto& trial) {
            return nollert_value(fraction_at(trial), longer);
          };
          // With so many bits to spare, the rounding errors are far below the truncation.
          constexpr int spare_bits = 16;
          if (accuracy.bits + std::log2(plan.growth) + spare_bits < precision_bits<Real>())
            return {value(frequency), {}};
          return in_wider_arithmetic(frequency, Unknown::omega, accuracy, value);
        }
        const Fraction<Real> fraction = fraction_at(frequency);
        if (std::exchange(planned_bits, accuracy.bits) != accuracy.bits)
          plan = plan_nollert(fraction, {accuracy.bits, plan.terms, plan.inversion});
        const Magnitude<Real> noise = nollert_noise<Real>(plan, accuracy.bits);
        return {nollert_value(fraction, plan), {noise, noise}};
      });
  Estimate estimate = polish(condition, root.seed, false, settings).estimate;
  if (!(estimate.omega.re > 0)) throw Failure("the mode has crossed the imaginary axis");
  estimate.work.evaluations += root.evaluations;
  estimate.work.terms = plan.terms;
  estimate.note = root.note;
  return estimate;
}

}  // namespace quasibound
