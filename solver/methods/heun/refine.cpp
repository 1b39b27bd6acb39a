#include "methods/heun/refine.hpp"

#include "methods/heun/vector_field.hpp"
#include "models/kerr_scalar.hpp"

namespace quasibound::heun {
namespace {

template <template <class> class Search, class Real, template <class> class Roots>
Search<Real> search_from(const KerrNewmanField& field, const Roots<BigFloat>& roots) {
  const WorkingPrecision family_precision(std::max(WorkingPrecision::bits(), stand_in_bits));
  const auto exact = HeunFamily<BigFloat>::of(BigFloat(field.spin), BigFloat(field.charge_squared),
                                              BigFloat(field.mass), field.l, field.m,
                                              BigFloat(field.repulsion), is_extremal(field));
  const auto narrowed = [](const BigFloat& x) { return convert<Real>(x); };
  if constexpr (std::same_as<Search<Real>, VectorSearch<Real>>) {
    return {exact.mapped(narrowed), roots.mapped(narrowed), {1.0 * field.polarization.value_or(0)}};
  } else {
    return {exact.mapped(narrowed), roots.mapped(narrowed)};
  }
}

/// Leaves the roots as they were if the search does not settle.
template <template <class> class Search, class Real, template <class> class Roots>
void improve(const KerrNewmanField& field, Roots<BigFloat>& roots, int bits, Work& work) {
  Search<Real> search = search_from<Search, Real>(field, roots);
  if (search.converge(ldexp(Real(1), -bits), true)) {
    if constexpr (std::same_as<Search<Real>, hypergeometric::Search<DoubleDouble>>) {
      search.catch_up(true);  // cheaper now than in MPFR
    }
    roots = search.roots().mapped([](const Real& x) { return convert<BigFloat>(x); });
  }
  work.evaluations += static_cast<int>(search.evaluations());
}

/// The estimate, if one more step leaves the digits alone.
template <class Search>
std::optional<Estimate> confirmed(Search search, int digits, int bits, Work& work) {
  constexpr double allowed_units = 1e-2;  // of the last digit, like the next
  constexpr double least_units = 1e-3;    // that is stated as an error
  const auto appraisal = search.confirm(true);
  work = {work.evaluations + 1, static_cast<long>(search.depth()), bits};
  const Complex<BigFloat> omega = convert_complex<BigFloat>(appraisal.omega);
  const Complex<BigFloat> step = convert_complex<BigFloat>(appraisal.error);
  const Complex<BigFloat> unit =
      Complex<BigFloat>(abs(omega.re), abs(omega.im)) * BigFloat(Decimal(false, "1", -digits));
  if (!(step.re <= unit.re * allowed_units && step.im < unit.im * allowed_units)) return {};
  return Estimate{.omega = omega,
                  .re_error = 2 * step.re + unit.re * least_units,
                  .im_error = 2 * step.im + unit.im * least_units,
                  .work = work};
}

template <template <class> class Search, template <class> class Roots>
std::optional<Estimate> refined_by(const KerrNewmanField& field, const Roots<double>& start,
                                   int digits) {
  constexpr int double_double_bits = 90;  // that a search in it reaches
  constexpr int spare_bits = 4;           // by which a search aims beyond what is wanted
  constexpr int guard_bits = 10;
  constexpr int check_bits = 8;     // that the confirming step has in addition
  constexpr int optional_bits = 6;  // often save a second round, but are not worth another limb
  constexpr int most_raises = 4;
  constexpr int first_raise = 40;        // bits; each later one is twice as large
  constexpr int least_stage_bits = 160;  // a stage with fewer gains little on double-double
  const int wanted = bits_for_digits(digits + 2);
  Roots<BigFloat> roots = start.mapped([](double x) { return BigFloat(x); });
  Work work;
  const bool in_range = hypergeometric::fits_double_double(start.principal.at.im);
  if (in_range) {
    improve<Search, DoubleDouble>(field, roots, std::min(wanted + spare_bits, double_double_bits),
                                  work);
  }
  // Shooting measures its own rounding, and so needs no wider type to confirm it.
  if constexpr (std::same_as<Roots<double>, ShootingRoots<double>>) {
    if (in_range && wanted <= double_double_bits) {
      const WorkingPrecision precision(stand_in_bits);
      auto estimate = confirmed(search_from<Search, DoubleDouble>(field, roots), digits,
                                precision_bits<DoubleDouble>(), work);
      if (estimate) return estimate;
    }
  }
  const int fewest = wanted + guard_bits + check_bits;
  const int first_bits = std::min(fewest + optional_bits, filled_limbs(fewest)) - check_bits;
  for (int raises = 0, bits = first_bits; raises <= most_raises;
       ++raises, bits += first_raise << raises) {
    if (raises > 0 || !in_range || wanted > double_double_bits) {
      // Each stage about triples the digits, so that only the last is dear.
      for (int stage = bits / 3 > least_stage_bits ? 3 : 1; stage >= 1; stage -= 2) {
        const WorkingPrecision precision(bits / stage);
        improve<Search, BigFloat>(field, roots, (bits - guard_bits + spare_bits) / stage, work);
      }
    }
    const WorkingPrecision precision(std::max(bits + check_bits, stand_in_bits));
    auto estimate = confirmed(search_from<Search, BigFloat>(field, roots), digits,
                              WorkingPrecision::bits(), work);
    if (estimate) return estimate;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Estimate> refined(const KerrNewmanField& field,
                                const hypergeometric::Roots<double>& start, int digits) {
  return refined_by<hypergeometric::Search>(field, start, digits);
}

std::optional<Estimate> refined(const KerrNewmanField& field, const ShootingRoots<double>& start,
                                int digits) {
  return field.polarization ? refined_by<VectorSearch>(field, start, digits)
                            : refined_by<ShootingSearch>(field, start, digits);
}

}  // namespace quasibound::heun
