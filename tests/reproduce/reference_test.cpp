#include "report/embedded.hpp"
#include "tests/support/check.hpp"
#include "validation/claims.hpp"
#include "validation/reference/reference_file.hpp"
#include "validation/stored_spectra.hpp"

namespace quasibound::report {
BOOST_AUTO_TEST_SUITE(reference_test)

BOOST_AUTO_TEST_CASE(every_planned_mode_is_stored) {
  BOOST_TEST(stored_spectra().size() >= 1000U);
  for (const SpectrumPlan& plan : reference_plans()) {
    for (const std::vector<TypedOption>& options : plan.grids) {
      const Grid grid(plan.model, options);
      for (std::uint64_t row = 0; row < grid.size(); ++row) {
        BOOST_TEST(stored_mode(grid.job(row).mode).has_value(), case_text(grid.job(row).mode));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_sample_is_recomputed_to_thirty_digits) {
  constexpr std::size_t stride = 13;
  for (std::size_t k = 0; k < stored_spectra().size(); k += stride) {
    const Claim& stored = stored_spectra()[k];
    BOOST_TEST(is_mode(solve(stored.mode, {.digits = stored_digits + 2}), *stored.re, *stored.im),
               case_text(stored.mode));
  }
}

BOOST_AUTO_TEST_CASE(regenerating_a_file_gives_its_bytes) {
  Words left_out;
  BOOST_TEST(spectrum_file(reference_plans().back(), left_out) ==
             embedded_spectra().at("potential.csv"));
  BOOST_TEST(left_out.empty());
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound::report
