// Each lemma of docs/proofs.md against a closed form, with so few bits that what is cut off, and
// not the rounding, makes the width of an enclosure.

#include "spectra/request/request.hpp"
#include "tests/support/check.hpp"
#include "tests/support/sample.hpp"
// FLINT's macros have to follow Boost.
#include "methods/proof/far_end.hpp"
#include "methods/proof/rouche.hpp"
#include "methods/proof/transport.hpp"

namespace quasibound::proof {
BOOST_AUTO_TEST_SUITE(lemmas_test)

const Ball unit_i = Point(0, 1);

/// y'' + (omega^2 - l(l + 1)/s^2) y = 0 at l = 1.
BallEquation spherical_wave(const Ball& omega) {
  const Expression s = Expression::coordinate();
  return ExactEquation({1, 0, Expression::symbol(symbols::energy) - 2 / (s * s)}, 0).at({omega, 0});
}

/// y'/y of exp(i omega s) (1 + i/(omega s)).
Ball outgoing_slope(const Ball& omega, const Ball& s) {
  return unit_i * omega - unit_i / (s * (omega * s + unit_i));
}

bool holds(const Enclosure& disc, const Ball& exact) {
  return !(disc.radius < lower(exact - disc.centre));
}

BOOST_AUTO_TEST_CASE(the_exact_form_cancels_what_balls_cannot) {
  const Expression s = Expression::coordinate();
  const Expression root = sqrt(Expression(2));
  const Expression factor = s * s - 3 * s + 1;
  const BallEquation equation =
      ExactEquation({pow(s - root, 3) * factor, pow(s - root, 2) * factor, (s - root) * factor / 7},
                    0)
          .at({});
  BOOST_REQUIRE(equation.singularities.size() == 1U);
  BOOST_TEST((equation.singularities[0].orders == std::array{0, 1, 2}));
  BOOST_TEST(equation.singularities[0].place.overlaps(analytic_sqrt(2)));
}

BOOST_AUTO_TEST_CASE(steps_hold_the_solution_for_every_point_of_their_discs) {
  Sampler sample(16);
  for (int k = 0; k < case_count(100); ++k) {
    const Ball omega = Point(sample.uniform(0.3, 3), sample.uniform(-0.1, 0.1));
    const Ball from = Point(sample.uniform(1, 6), sample.uniform(0, 0.3));
    const Ball to = Point(sample.uniform(1, 6), sample.uniform(0, 0.3));
    const double spread = k % 2 == 0 ? 0 : 1e-5;
    const Ball wide = omega.widened(spread);
    const Ball corner = omega + Point(spread, -spread);
    const Enclosure start(outgoing_slope(corner, from) + 0.999 * spread, spread);
    const Enclosure u = transported(spherical_wave(wide), start, from, to, Pace::over_disc(4));
    BOOST_TEST(holds(u, outgoing_slope(corner, to)), k);
    BOOST_TEST((u.radius < Lower(0.1)), k);
  }
}

BOOST_AUTO_TEST_CASE(a_step_carries_the_edge_of_its_disc) {
  // For y'' = y, u = tanh(s + c).
  const BallEquation equation = ExactEquation({1, 0, -1}, 0).at({});
  const Enclosure u = transported(equation, Enclosure(0, 0.5), 0, 1, Pace::at_point(40));
  const Ball edge = apply_arb(ARB(acb_tanh), 1 + apply_arb(ARB(acb_atanh), -0.5));
  BOOST_TEST(holds(u, edge));
  BOOST_TEST(!holds(u, edge - 0.01));
}

BOOST_AUTO_TEST_CASE(no_step_passes_a_singular_point) {
  BOOST_CHECK_THROW(transported(spherical_wave(1), Enclosure(1), -1, 2, Pace::at_point(20)),
                    Failure);
}

BOOST_AUTO_TEST_CASE(either_side_of_the_inner_singular_points_of_proca_gives_one_solution) {
  const WorkingPrecision precision(200);
  Case mode = kerr("0.9", "0.3", 1, 1);
  mode.choices["field"] = "proca";
  mode.parameters["polarization"] = 0;
  const Equation proca = find_model("kerr").build(completed(mode)).angular_equation();
  // Here one of the two is at z = 0.365.
  const auto sides_agree = [](const Equation& equation) {
    const BallEquation at = ExactEquation(equation, "0.3").at({0.3, 0.3, 0.5});
    const auto by_way_of = [&](const Point& corner) {
      const Pace pace = Pace::at_point(80);
      return transported(at, transported(at, Enclosure(1), 0, corner, pace), corner, 0.7, pace);
    };
    return by_way_of({0.4, 0.3}).ball().overlaps(by_way_of({0.4, -0.3}).ball());
  };
  BOOST_TEST(sides_agree(proca));
  BOOST_TEST(!sides_agree({proca.second, proca.first, proca.zeroth + 1e-15}));
}

BOOST_AUTO_TEST_CASE(the_series_at_a_centre_holds_the_regular_wave) {
  Sampler sample(17);
  for (int k = 0; k < case_count(50); ++k) {
    const Ball omega = Point(sample.uniform(0.3, 30), sample.uniform(-1, 1));
    const BallEquation equation = spherical_wave(omega);
    const auto [s, u] = regular_start(equation, equation.singularities.at(0), 1, larger_exponent,
                                      Pace::at_point(sample.whole(6, 12)));
    // y = sin(z)/z - cos(z).
    const Ball z = omega * s;
    const Ball sine = apply_arb(ARB(acb_sin), z);
    const Ball exact = omega * sine / (sine / z - apply_arb(ARB(acb_cos), z)) - 1 / s;
    BOOST_TEST(holds(u, exact), k);
    BOOST_TEST((u.radius * upper(s) < Lower(0.5)), k);
  }
}

BOOST_AUTO_TEST_CASE(the_far_disc_holds_the_outgoing_and_the_decaying_wave) {
  Sampler sample(18);
  for (int k = 0; k < case_count(50); ++k) {
    const bool radiates = k % 2 == 0;
    const Ball omega =
        Point(sample.uniform(0.1, 2), (radiates ? -1 : 1) * sample.uniform(0.05, 0.5));
    const auto [s, u] = far_start(spherical_wave(omega), radiates, 2, Pace::at_point(6));
    BOOST_TEST(holds(u, outgoing_slope(omega, s)), k);
    BOOST_TEST(!holds(u, outgoing_slope(-omega, s)), k);
  }
}

ZeroRequest near_one() {
  return {
      .candidate = 1 + 1e-13, .error = -40, .reach = -30, .scale = 0, .target = -80, .alone = -8};
}

BOOST_AUTO_TEST_CASE(a_zero_is_never_said_to_be_alone_beyond_its_neighbour) {
  const WorkingPrecision precision(500);
  for (const double gap : {1.0, 1e-3, 1e-6, 1e-9}) {
    const IsolatedZero found =
        isolated_near([&](const Ball& z, int) { return (z - 1) * (z - 1 - gap); }, near_one());
    BOOST_TEST(holds(found.zero, 1), gap);
    BOOST_TEST(!found.claims(1 + Ball(gap)), gap);
  }
}

BOOST_AUTO_TEST_CASE(a_double_zero_and_a_near_miss_are_refused) {
  const WorkingPrecision precision(500);
  const auto twice = [](const Ball& z, int) { return (z - 1) * (z - 1); };
  BOOST_CHECK_THROW(isolated_near(twice, near_one()), Failure);
  // Secant steps take it for z - 1, but it is 0/0 there.
  const auto undefined = [](const Ball& z, int) { return (z - 1) * (z - 1) / (z - 1); };
  BOOST_CHECK_THROW(isolated_near(undefined, near_one()), Failure);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound::proof
