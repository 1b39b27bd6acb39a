// A shell, a bump or a second barrier far from the well, however faint or narrow.

#include <sstream>

#include "tests/support/plain_integrator.hpp"
#include "tests/support/sample.hpp"
#include "tests/support/tally.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(features_test)

Case ringing(Case mode) {
  mode.choices["spectrum"] = "ringdown";
  return mode;
}

Case metric(const std::string& f, int l, double mu = 0, int n = 0) {
  return {"metric", {{"mu", mu}, {"l", l}, {"n", n}}, {{"f", f}}};
}

plain::Problem random_problem(Sampler& random, int kind) {
  plain::Problem problem{{static_cast<plain::Shape>(random.whole(0, 3)),
                          random.logarithmic(1e-6, 1e-2), random.logarithmic(0.01, 3),
                          random.logarithmic(8, 200)}};
  if (kind == 0) {
    problem.barrier = random.uniform(1, 9);
  } else if (kind == 1) {
    problem.l = random.whole(1, 3);
  } else {
    problem.l = 1;
    problem.mu = random.uniform(0.2, 0.35);
    problem.bound = true;
  }
  return problem;
}

BOOST_AUTO_TEST_CASE(a_random_feature_gives_a_mode_of_the_plain_integrator) {
  Sampler random(11);
  Tally tally;
  for (int k = 0; k < case_count(12); ++k) {
    const plain::Problem problem = random_problem(random, k % 3);
    const int n = random.whole(0, 1);
    const std::string formula = problem.formula();
    const Case mode = problem.barrier != 0 ? potential(formula.c_str(), n)
                                           : metric(formula, problem.l, problem.mu, n);
    const Result row = solve(problem.bound ? mode : ringing(mode));
    const auto miss = row.status == Status::failed
                          ? std::complex<double>()
                          : plain::distance_to_mode(problem, row.re, row.im);
    std::ostringstream name;
    name << formula << " l " << problem.l << " mu " << problem.mu << " n " << n << " miss " << miss;
    tally.add(name.str(), row,
              std::abs(miss.real()) <= row.re_error.to_double() &&
                  std::abs(miss.imag()) <= row.im_error.to_double());
  }
  tally.close();
}

BOOST_AUTO_TEST_CASE(the_plain_integrator_sees_a_feature_that_was_ignored) {
  const plain::Problem problem{{plain::Shape::sech, 0.001, 1, 5}, 4};
  const auto miss = plain::distance_to_mode(problem, "1.936491702", "-0.499999973");
  BOOST_TEST(std::abs(miss - std::complex(2.467e-6, -8.71e-4)) < 5e-6);
}

BOOST_AUTO_TEST_CASE(a_feature_beyond_the_barrier_moves_the_mode) {
  const std::vector<std::tuple<Case, Decimal, Decimal>> known{
      {ringing(metric("1-(2+0.1*(1+tanh((r-20)/2)))/r", 2)), "0.4840605559", "-0.09533564338"},
      {ringing(metric("1-(2+0.001*(1+tanh((r-40)/2)))/r", 2)), "0.4833815939", "-0.09667503716"},
      {ringing(potential("4*sech(x)^2+0.001*sech(x-5)^2")), "1.936494169", "-0.5008709274"},
      {metric("1-2*r^2/(r^3+1.28)*(1+0.02*(1+tanh((r-12)/0.5)))", 4), "0.57046500",
       "-6.707497e-10"},
      {metric("1-2/r+0.001*exp(-25*(r-40)^2)", 1, 0.3), "0.2961934256", "-9.455635362e-6"},
      {metric("1-2/r+0.001*exp(-400*(r-40)^2)", 1, 0.3), "0.2961926162", "-9.455647959e-6"},
      {ringing(metric("1-2/r+0.001*sech(r-20)^2", 2)), "0.482906033", "-0.0962747976"},
      {ringing(metric("1-2/r+0.001/cosh(r-20)^2", 2)), "0.482906033", "-0.0962747976"},
      {ringing(metric("1-2/r+0.00001*exp(-(r-30)^2)", 2)), "0.48369207", "-0.096748218"},
      {potential("4*exp(-(x-3)^2)+4*exp(-(x+3)^2)+0.5*exp(-4*(x-100)^2)"), "0.680154882",
       "-1.54646406e-4"}};
  for (const auto& [mode, re, im] : known) BOOST_TEST(is_mode(solve(mode), re, im));
}

BOOST_AUTO_TEST_CASE(a_label_that_is_not_the_rank_by_damping_is_marked) {
  const std::vector<std::tuple<Case, Decimal, Decimal>> known{
      {potential("4*exp(-x^2)", 2), "2.152214810", "-1.997108086"},
      {potential("sech(x)^2+0.001*exp(-4*(x-20)^2)"), "0.09405129140", "-0.1526373229"}};
  // The second is a mode of the cavity before the bump, and less damped than 0.736 - 0.186i.
  BOOST_TEST(std::abs(plain::distance_to_mode({{plain::Shape::gaussian, 0.001, 0.5, 20}, 1},
                                              std::get<1>(known[1]), std::get<2>(known[1]))) <
             1e-10);
  for (const auto& [mode, re, im] : known) {
    const Result row = solve(ringing(mode));
    BOOST_TEST(row.status == Status::doubtful);
    BOOST_TEST(mentions(row.note, "by damping"));
    BOOST_TEST(matches_printed(row.re, re));
    BOOST_TEST(matches_printed(row.im, im));
  }
}

BOOST_AUTO_TEST_CASE(the_modes_of_a_high_or_endless_barrier_are_counted) {
  BOOST_TEST(
      agree(solve(ringing(metric("1-2/r", 30, 0, 1))), solve(ringing(schwarzschild(0, 30, 1)))));
  // omega^2 = -i (2n + 1) sqrt(4).
  BOOST_TEST(is_mode(solve(ringing(potential("-4*x^2", 4))), "3.000000000", "-3.000000000"));
}

BOOST_AUTO_TEST_CASE(the_modes_before_a_distant_horizon_are_counted) {
  BOOST_TEST(agree(solve(ringing(metric("1-2/r-1e-6*r^2", 1))),
                   solve(ringing({"de-sitter", {{"lambda", 3e-6}, {"l", 1}}}))));
}

BOOST_AUTO_TEST_CASE(an_approximation_that_misses_a_feature_is_marked) {
  const Case step = potential("x^2*exp(-x^2/20)+0.1*tanh(20*(x-2))");
  for (const auto& [mode, method] :
       {std::pair{step, Method::wkb},
        {step, Method::phase_integral},
        {potential("x^2+0.001/(1+1e4*(x-2)^2)"), Method::phase_integral},
        {ringing(potential("4*sech(x)^2+0.001*sech(x-5)^2")), Method::wkb}}) {
    const Result row = solve(mode, {.method = method});
    BOOST_TEST(row.status == Status::doubtful);
    BOOST_TEST(mentions(row.note, "beyond the stated errors"));
  }
  BOOST_TEST(solve(potential("x^2*exp(-x^2/20)"), {.method = Method::wkb}).status == Status::ok);
}

BOOST_AUTO_TEST_CASE(the_searches_that_had_no_end_have_one) {
  BOOST_TEST(is_mode(solve(ringing(metric("1-2*r^2/(r^3+2*0.7698^2)", 2))), "0.5097950223",
                     "-0.08163208867"));
  Case ellis = ringing(metric("1", 2, 0, 3));
  ellis.formulas["areal"] = "sqrt(r^2+1)";
  BOOST_TEST(is_mode(solve(ellis), "1.4533103", "-4.2052104"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
