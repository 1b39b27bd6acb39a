#include "quasibound/validate.hpp"

#include "tests/support/check.hpp"
#include "validation/claims.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(validate_test)

Score scored(const std::string& row, std::optional<double> tolerance = {}) {
  return validate(claims_in("model,a,radius,mu,l,m,n,re,im\n" + row, "t.csv").claims, tolerance)
      .scores.at(0);
}

BOOST_AUTO_TEST_CASE(digits_are_counted_in_each_part) {
  const Score score = scored("schwarzschild,,,0.3,1,,0,0.296219,-6.27991e-6");
  BOOST_TEST(score.stored);
  BOOST_TEST(std::abs(*score.re_digits - 4.05) < 0.01);
  BOOST_TEST(std::abs(*score.binding_digits - 2.15) < 0.01);
  BOOST_TEST(std::abs(*score.im_digits - 0.47) < 0.01);
  BOOST_TEST(score.slip.empty());
}

BOOST_AUTO_TEST_CASE(the_tolerance_holds_for_each_part) {
  const std::string row = "kerr,0.9,,0.05,1,1,0,0.04998433443,2.1353e-14";
  BOOST_TEST(scored(row, 1e-4).passed);
  BOOST_TEST(!scored(row, 1e-6).passed);
  BOOST_TEST(!scored("star,,4,,2,,0,0.3,-1e-3").passed);
}

BOOST_AUTO_TEST_CASE(a_mode_that_is_not_stored_is_computed) {
  const Score score =
      scored("kerr,0.998,,1.048221855466165,3,3,0,1.005310079312807,3.695012722201018e-10", 1e-14);
  BOOST_TEST((score.passed && !score.stored));
}

BOOST_AUTO_TEST_CASE(the_usual_slips_are_named) {
  BOOST_TEST(
      mentions(scored("schwarzschild,,,0.3,1,,0,0.296192,9.45565e-6").slip, "opposite sign"));
  BOOST_TEST(
      mentions(scored("schwarzschild,,,0.3,1,,1,0.296192,-9.45565e-6").slip, "counted from 1"));
  BOOST_TEST(
      mentions(scored("schwarzschild,,,0.3,1,,2,0.296192,-9.45565e-6").slip, "principal number"));
  BOOST_TEST(mentions(scored("star,,2.26,,2,,0,0.1484,-3.95e-8").slip,
                      "neighbouring overtone (it is n = 1)"));
  BOOST_TEST(mentions(scored("kerr,0.45,,0.6,1,1,0,0.592591,2.95552e-8").slip, "2M = 1"));
  BOOST_TEST(
      mentions(scored("star,,1.13,,2,,0,0.2180,2.48e-9").slip, "2M = 1 and the opposite sign"));
}

BOOST_AUTO_TEST_CASE(a_row_that_names_no_mode_is_bad_input) {
  BOOST_TEST(mentions(refusal([] { scored("kerr,1.5,,0.3,1,1,0,0.29,-1e-6"); }),
                      "t.csv, line 2: --a must be"));
}

BOOST_AUTO_TEST_CASE(a_claim_binds_to_four_names) {
  const Claim claim{{"kerr"}, 1, 2, "here"};
  const auto& [mode, re, im, origin] = claim;
  BOOST_TEST(mode.model + origin == "kerrhere");
  BOOST_TEST((re < im));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
