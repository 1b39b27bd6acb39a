#include <fstream>
#include <set>

#include "report/embedded.hpp"
#include "tests/support/check.hpp"
#include "tests/support/sample.hpp"
#include "validation/claims.hpp"
#include "validation/reference/journal.hpp"
#include "validation/reference/reference_file.hpp"
#include "validation/stored_spectra.hpp"

namespace quasibound::report {
BOOST_AUTO_TEST_SUITE(reference_test)

bool built_with_proofs(boost::unit_test::test_unit_id /*test*/) {
  return !mentions(solve(star("2.26", 2), {.method = Method::proved}).note, "this build")
              .p_predicate_value.get();
}

const Claim& any_stored(Sampler& sample) {
  return stored_spectra()[sample.whole(0, static_cast<int>(stored_spectra().size()) - 1)];
}

BOOST_AUTO_TEST_CASE(every_stored_mode_is_planned_and_is_found_by_its_case) {
  std::set<std::string> planned;
  for (const SpectrumPlan& plan : reference_plans()) {
    for (const Job& job : planned_jobs(plan)) planned.insert(case_text(job.mode));
  }
  std::map<std::string_view, int> checks;
  for (const Claim& claim : stored_spectra()) {
    const auto found = stored_mode(claim.mode);
    BOOST_REQUIRE_MESSAGE(planned.erase(case_text(claim.mode)) == 1 && found &&
                              found->result.re == *claim.re && found->result.im == *claim.im,
                          case_text(claim.mode));
    ++checks[found->check];
  }
  BOOST_TEST(stored_spectra().size() >= 10'000U);
  BOOST_TEST(checks[proved_check] >= 8'000);
  BOOST_TEST(checks["direct+direct"] == 0);
}

BOOST_AUTO_TEST_CASE(an_option_without_a_column_makes_another_mode) {
  Case mode = star("2.26", 2);
  BOOST_TEST(stored_mode(mode).has_value());
  mode.parameters["well"] = 1;
  BOOST_TEST(!stored_mode(mode).has_value());
}

BOOST_AUTO_TEST_CASE(a_sample_is_recomputed_to_thirty_digits) {
  Sampler sample(13);
  for (int k = 0; k < case_count(30); ++k) {
    const Claim& stored = any_stored(sample);
    BOOST_TEST(is_mode(solve(stored.mode, {.digits = stored_digits + 2}), *stored.re, *stored.im),
               case_text(stored.mode));
  }
}

BOOST_AUTO_TEST_CASE(a_sample_is_proved_again, *boost::unit_test::precondition(built_with_proofs)) {
  Sampler sample(16);
  for (int k = 0; k < case_count(30); ++k) {
    const Claim& stored = any_stored(sample);
    const ConfirmedMode again = confirmed_mode(stored.mode);
    BOOST_TEST(is_mode(again.result, *stored.re, *stored.im), case_text(stored.mode));
    BOOST_TEST(again.check == stored_mode(stored.mode)->check, case_text(stored.mode));
  }
}

BOOST_AUTO_TEST_CASE(the_stored_modes_give_the_bytes_of_their_files) {
  const auto from_store = [](const Case& mode) -> ConfirmedMode {
    const auto found = stored_mode(mode);
    if (!found) return {{}, std::string(no_mode_check)};
    return {found->result, std::string(found->check)};
  };
  Words left_out;
  for (const SpectrumPlan& plan : reference_plans()) {
    BOOST_TEST(
        (spectrum_file(plan, from_store, left_out) == embedded_spectra().at(plan.model + ".csv")),
        plan.model);
  }
}

BOOST_AUTO_TEST_CASE(a_run_goes_on_from_its_whole_lines_alone) {
  const auto file = std::filesystem::temp_directory_path() /
                    ("quasibound-journal-" + std::to_string(std::random_device()()));
  const Case cut = potential("x^2-x^3/5");
  std::ofstream(file) << case_text(star("2.26", 2)) << "\tproved\t1\t-2\tdone\n"
                      << case_text(cut) << "\tproved\t3\t-4";
  const ConfirmedMode computed = Journal(file).mode(cut);
  BOOST_TEST(computed.check == "direct+extrapolation");
  BOOST_TEST(computed.result.im == stored_mode(cut)->result.im);
  Journal resumed(file);
  const auto size = std::filesystem::file_size(file);
  BOOST_TEST(resumed.mode(star("2.26", 2)).result.im == -2);
  BOOST_TEST(resumed.mode(cut).result.im == computed.result.im);
  BOOST_TEST(std::filesystem::file_size(file) == size);
  std::filesystem::remove(file);
}

BOOST_AUTO_TEST_CASE(validate_says_which_references_are_proved) {
  const Validation check = validate(
      {{star("2.26", 2), "0.109"}, {potential("x^2-x^3/5"), "0.98"}, {star("2.2612", 2), "0.11"}});
  BOOST_TEST(check.scores[0].proved);
  BOOST_TEST((check.scores[1].stored && !check.scores[1].proved));
  BOOST_TEST(!check.scores[2].proved);
  BOOST_TEST(mentions(check.summary, "proved in 1 of the rows"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound::report
