// Polishing, continuation and the two counts, on functions and wells with known roots.

#include "methods/roots/continuation.hpp"
#include "methods/roots/level_count.hpp"
#include "methods/roots/polish.hpp"
#include "methods/roots/root_count.hpp"
#include "tests/support/check.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(roots_test)

/// A function of omega and the route, which owns up to the loss of so many bits.
template <class Function>
Condition condition_of(Function function, int lost_bits = 0) {
  return Condition::of([=]<class Real>(const Frequency<Real>& frequency, const Accuracy& accuracy) {
    const Magnitude<Real> noise = resolution<Real>(accuracy.bits - lost_bits);
    return Residual<Real>{function(frequency.omega, accuracy.route), {noise, noise}};
  });
}

/// Its root is sqrt(2) - i.
const auto quadratic = [](const auto& omega, Route /*route*/) {
  return (square(times_i(omega) - 1) + 2) / 4;
};
const Seed near_root{{1.41, -1.01}, 1};

BOOST_AUTO_TEST_CASE(ten_digits_stay_in_double_and_more_do_not) {
  for (const int digits : {10, 25, 200}) {
    const Estimate root =
        polish(condition_of(quadratic), near_root, false, {.digits = digits}).estimate;
    const WorkingPrecision precision(1023);
    BOOST_TEST((abs(root.omega.re - sqrt(BigFloat(2))) <= root.re_error));
    BOOST_TEST((abs(root.omega.im + 1) <= root.im_error));
    // At most 0.3 of the last digit.
    BOOST_TEST(log2_abs(root.re_error / 3) < -digits * std::log2(10));
    BOOST_TEST((root.work.bits == 53) == (digits == 10));
  }
}

BOOST_AUTO_TEST_CASE(noise_is_paid_for_with_precision) {
  BOOST_TEST(polish(condition_of(quadratic, 40), near_root, false, {}).estimate.work.bits > 73);
}

BOOST_AUTO_TEST_CASE(a_root_that_the_check_does_not_share_is_no_answer) {
  const Condition split = condition_of([](const auto& omega, Route route) {
    return quadratic(omega, route) + (route == Route::check ? 1e-8 : 0);
  });
  BOOST_TEST(mentions(failure_of([&] { polish(split, near_root, false, {}); }), "do not agree"));
}

BOOST_AUTO_TEST_CASE(a_search_does_not_leave_its_circle) {
  const Seed far{{2.4, -1}, 1};
  BOOST_TEST(nearby_root(condition_of(quadratic), near_root, 0.1).has_value());
  BOOST_TEST(!nearby_root(condition_of(quadratic), far, 0.3).has_value());
  BOOST_TEST(
      mentions(failure_of([&] { polish(condition_of(quadratic), far, false, {}); }), "strays"));
}

/// Roots one apart, of which one is at centre(t).
RootPath ladder(const std::function<Point(double)>& centre) {
  const auto same = [](const Point& z, double /*t*/) { return z; };
  return {same, same, 1, [=](double t, const Seed& /*guess*/) {
            return condition_of([=]<class Real>(const Complex<Real>& omega, Route /*route*/) {
              return elementary(Elementary::sin,
                                (omega - convert_complex<Real>(centre(t))) * pi<Real>());
            });
          }};
}

BOOST_AUTO_TEST_CASE(a_root_is_followed_past_the_places_of_its_neighbours) {
  const auto centre = [](double t) { return Point(20 * t * t, -std::sin(5 * t)); };
  const auto end = follow_root(ladder(centre), {{0.1, centre(0.1)}});
  BOOST_TEST(abs(end.value_or(Seed{}).value - centre(1)) < 1e-3);
}

BOOST_AUTO_TEST_CASE(a_root_that_jumps_is_lost) {
  const auto centre = [](double t) { return Point(t < 0.5 ? 3 : 3.4); };
  BOOST_TEST(!follow_root(ladder(centre), {{0.1, 3}}).has_value());
}

BOOST_AUTO_TEST_CASE(a_pole_beside_the_guess_makes_no_root) {
  const Condition steep = condition_of(
      [](const auto& omega, Route /*route*/) { return (omega - 0.3) / (omega - 1e-5); });
  BOOST_TEST(!nearby_root(steep, {0, 1}, 0.1).has_value());
}

BOOST_AUTO_TEST_CASE(a_level_is_followed_from_its_well_to_the_horizon) {
  const Case heavy = kerr(0.9961, 3.761, 5, 5);
  BOOST_TEST(agree(solve(heavy, {.method = Method::direct}), solve(heavy)));
}

BOOST_AUTO_TEST_CASE(the_argument_principle_counts_and_sums_the_zeros) {
  RootCount count([](const Point& z) { return log(elementary(Elementary::sin, z) * (z - 2)); },
                  [](const Point& /*z*/) { return 0.2; });
  const CountedContour zeros = count.around({{1, -1}, {10, -1}, {10, 1}, {1, 1}});
  BOOST_TEST(zeros.count() == 4);
  BOOST_TEST(abs(zeros.mean() * 4 - 2 - 6 * pi<double>()) < 0.05);
  BOOST_TEST(count.around({{1, 1}, {10, 1}, {10, 2}}).count() == 0);
  BOOST_TEST(mentions(failure_of([&] { count.around({{1, 0}, {2.7, 0}, {2, 1}}); }), "contour"));
}

BOOST_AUTO_TEST_CASE(no_step_of_a_count_hides_a_turn_of_the_phase) {
  RootCount count([](const Point& z) { return log(z) + times_i(z * z) * pi<double>(); },
                  [](const Point& /*z*/) { return 2.0; });
  BOOST_TEST(count.around({{-1, -1e-3}, {15, -1e-3}, {15, 1}, {-1, 1}}).count() == 1);
}

BOOST_AUTO_TEST_CASE(nodes_number_the_levels_of_a_parabola) {
  for (const char* formula : {"x^2", "(x-7)^2"}) {
    for (const int n : {0, 1, 6, 75}) {
      Shooting shooting(problem_of(potential(formula)));
      const ClosedLevel level = closed_level(shooting, {n});
      BOOST_TEST(abs(level.seed.value - (2 * n + 1)) < 0.01);
      BOOST_TEST(level.open_ends == 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_wrong_guess_does_not_change_the_level) {
  for (const int guessed : {2, 3, 4}) {
    RadialProblem parabola = problem_of(potential("(x-7)^2"));
    parabola.first_guess = [=](int /*overtone*/, double /*mass*/) {
      return Guess{std::sqrt(2 * guessed + 1.1), 0.4};
    };
    Shooting shooting(parabola);
    BOOST_TEST(abs(closed_level(shooting, {3}).seed.value - 7) < 0.01);
  }
}

BOOST_AUTO_TEST_CASE(a_light_level_lies_where_its_model_guesses) {
  Sampler random(12);
  int guesses = 0;
  for (int k = 0; k < case_count(60); ++k) {
    const int l = random.whole(k % 3 == 2 ? 1 : 0, 4);
    const int n = random.whole(0, 9);
    const double mu = random.logarithmic(0.01, 0.3);
    Case row = kerr(random.uniform(0, 0.79), mu, l, random.whole(-l, l));
    row.parameters["n"] = n;
    if (k % 3 == 1) {
      row.model = "kerr-newman";
      row.parameters.insert({{"charge", 0.6}, {"field-charge", random.uniform(-2 * mu, 1.5 * mu)}});
    } else if (k % 3 == 2) {
      row.choices["field"] = "proca";
      row.parameters["polarization"] = random.whole(-1, 1);
    }
    const std::optional<Guess> guess = problem_of(row).first_guess(n, mu);
    if (!guess) continue;
    ++guesses;
    BOOST_TEST(abs(solve(row).omega().real() - guess->omega) < guess->spacing / 5, "case " << k);
  }
  BOOST_TEST(2 * guesses > case_count(60));
}

BOOST_AUTO_TEST_CASE(a_level_that_the_well_lacks_is_refused) {
  // The levels are -(2.5 - n)^2.
  Shooting shooting(problem_of(potential("-8.75*sech(x-1)^2")));
  BOOST_TEST(abs(closed_level(shooting, {2}).seed.value + 0.25) < 0.01);
  BOOST_TEST(mentions(failure_of([&] { closed_level(shooting, {3}); }), "traps n = 0 to 2"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
