#include "methods/proof/proved.hpp"

#include "numerics/failure.hpp"
#include "spectra/request/request.hpp"
#include "tests/support/check.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(proved_test)

constexpr int exact_digits = 70;

struct KnownMode {
  std::string name;
  RadialProblem problem;
  Level level;
  Expression re;
  Expression im = 0;
};

/// Between them they have every kind of end, and a junction.
std::vector<KnownMode> known_modes() {
  const Expression r = Expression::coordinate();
  const End centre{.kind = EndKind::regular_centre};
  const auto finite = [](EndKind kind, int position) { return End{kind, position}; };
  const auto flat = [](int threshold) { return End{.threshold = threshold}; };
  std::vector<KnownMode> modes;
  for (const int n : {0, 3}) {
    modes.push_back({"hydrogen",
                     {.pieces = {{2 - 2 / r + 2 / (r * r), 1}}, .left = centre, .right = flat(2)},
                     {n},
                     sqrt(2 - 1 / Expression((n + 2) * (n + 2)))});
    modes.push_back({"Poschl-Teller, in r = tanh(x)",
                     {.pieces = {{3 * (1 - r * r), 1 - r * r}},
                      .left = finite(EndKind::horizon, -1),
                      .right = finite(EndKind::horizon, 1)},
                     {n, Spectrum::ringdown},
                     sqrt(Expression(2.75)),
                     -0.5 - n});
    modes.push_back({"anti-de Sitter",
                     {.pieces = {{(1 + r * r) * (2 / (r * r) + 2), 1 + r * r}}, .left = centre},
                     {n},
                     2 * n + 4});
  }
  modes.push_back(
      {"hard sphere, l = 2",
       {.pieces = {{6 / (r * r), 1}}, .left = finite(EndKind::wall, 1), .right = flat(0)},
       {0, Spectrum::ringdown},
       sqrt(Expression(0.75)),
       -1.5});
  modes.push_back({"delta well",
                   {.pieces = {{1, 1}, {1, 1}},
                    .junctions = {0.3},
                    .deltas = {-1},
                    .left = flat(1),
                    .right = flat(1)},
                   {},
                   sqrt(Expression(0.75))});
  return modes;
}

Decimal digits_of(const Expression& x, int digits) {
  const WorkingPrecision precision(bits_for_digits(2 * exact_digits));
  return to_decimal(constant_value<BigFloat>(x), digits);
}

bool lies_within(const Decimal& re, const Decimal& im, const Result& box) {
  return box.status == Status::ok && abs(re - box.re) <= box.re_error &&
         abs(im - box.im) <= box.im_error;
}

/// Why the proof fails.
std::string objection(const Case& mode, const Result& candidate) {
  const Case whole = completed(mode);
  try {
    proved(find_model(mode.model).build(whole), level_of(whole), candidate, 20);
  } catch (const Failure& failure) {
    return failure.what();
  }
  return "it was proved";
}

BOOST_AUTO_TEST_CASE(exactly_known_spectra_lie_within_their_errors) {
  for (const KnownMode& known : known_modes()) {
    const Result candidate{Status::ok, digits_of(known.re * 1.00000000003, 14),
                           digits_of(known.im, 14), "1e-9", "1e-9"};
    for (const int digits : {1, 3, 40}) {
      BOOST_TEST_INFO_SCOPE(known.name << " at " << digits);
      Result found;
      BOOST_CHECK_NO_THROW(found = proved(known.problem, known.level, candidate, digits));
      BOOST_TEST(
          lies_within(digits_of(known.re, exact_digits), digits_of(known.im, exact_digits), found));
      BOOST_TEST(found.re_error < Decimal(false, "1", 2 - digits));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_candidate_that_is_moved_off_the_root_is_rejected) {
  for (const Case& mode : {kerr("0.9", "0.3", 1, 1), star("2.26", 3)}) {
    const Result candidate = solve(mode);
    BOOST_TEST(objection(mode, candidate) == "it was proved");
    for (const auto& [re, im] :
         {std::pair{1.000001, 1.0}, {1.01, 1.0}, {1.0, 1.000001}, {1.0, -1.0}}) {
      Result moved = candidate;
      moved.re = moved.re * re;
      moved.im = moved.im * im;
      BOOST_TEST(mentions(objection(mode, moved), "no mode lies within"));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_box_at_twenty_digits_holds_the_value_at_sixty) {
  Sampler sample(16);
  for (int k = 0; k < case_count(4); ++k) {
    const int l = sample.whole(0, 3);
    const Case mode = kerr(sample.uniform(-0.999, 0.999), sample.uniform(0.03, 0.25 * (l + 1)), l,
                           sample.whole(-l, l), sample.whole(0, 4));
    const Result exact = solve(mode, {.digits = 60});
    BOOST_TEST(
        lies_within(exact.re, exact.im, solve(mode, {.method = Method::proved, .digits = 20})), k);
    BOOST_TEST(agree(exact, solve(mode, {.method = Method::proved, .digits = 60})), k);
  }
}

BOOST_AUTO_TEST_CASE(charged_and_vector_fields_are_enclosed) {
  std::vector<Case> modes{{"kerr-newman",
                           {{"a", "0.6"},
                            {"charge", "0.5"},
                            {"field-charge", "0.2"},
                            {"mu", "0.3"},
                            {"l", 1},
                            {"m", 1}}}};
  for (const int polarization : {-1, 0, 1}) {
    Case& mode = modes.emplace_back(kerr("0.9", "0.3", 1, 1));
    mode.choices["field"] = "proca";
    mode.parameters["polarization"] = polarization;
  }
  for (const Case& mode : modes) {
    BOOST_TEST(
        agree(solve(mode, {.method = Method::proved, .digits = 20}), solve(mode, {.digits = 20})));
  }
}

// Its angular solution is a polynomial, and the potentials of the other two have the same modes.
BOOST_AUTO_TEST_CASE(teukolsky_without_spin_meets_regge_wheeler_and_zerilli) {
  const Settings proof{.method = Method::proved, .digits = 30};
  Case mode = kerr(0, 0, 2, 2, 7);
  mode.choices = {{"field", "gravitational"}, {"spectrum", "ringdown"}};
  const Result teukolsky = solve(mode, proof);
  for (const char* field : {"axial", "polar"}) {
    mode = schwarzschild(0, 2, 7);
    mode.choices = {{"field", field}, {"spectrum", "ringdown"}};
    BOOST_TEST(agree(teukolsky, solve(mode, proof)));
  }
}

BOOST_AUTO_TEST_CASE(a_typed_barrier_with_decimal_edges_is_enclosed) {
  Case square = potential("if(abs(x) < 1, 4, 0)");
  square.choices["spectrum"] = "ringdown";
  BOOST_TEST(is_mode(solve(square, {.method = Method::proved}), "2.330036436", "-0.3547723717"));
}

// The ray of its count passes a complex horizon, where the wave does not fall.
BOOST_AUTO_TEST_CASE(a_level_far_above_the_barriers_of_a_wormhole_is_enclosed) {
  const Case broad{"wormhole", {{"throat", "2.5865"}, {"l", 0}, {"n", 10}}};
  BOOST_TEST(is_mode(solve(broad, {.method = Method::proved}), "1.111260238", "-1.050905578"));
}

// Its algebraically special frequency, -2i, lies on a pole of the wave at the horizon.
BOOST_AUTO_TEST_CASE(an_axial_mode_of_a_hole_in_anti_de_sitter_space_is_enclosed) {
  const Case hole{
      "metric", {{"l", 2}}, {{"f", "1+r^2-2/r"}}, {{"field", "axial"}, {"spectrum", "ringdown"}}};
  BOOST_TEST(agree(solve(hole), solve(hole, {.method = Method::proved})));
}

BOOST_AUTO_TEST_CASE(crowded_levels_get_the_digits_that_tell_them_apart) {
  const Result first = solve(schwarzschild("0.01", 1, 5), {.method = Method::proved, .digits = 3});
  const Result next = solve(schwarzschild("0.01", 1, 6), {.digits = 20});
  BOOST_TEST(first.status == Status::ok);
  BOOST_TEST(abs(first.re - next.re) > first.re_error);
  BOOST_TEST(mentions(first.note, "to exclude a second mode"));
}

// Batic, Dutykh and Grezzi de Miranda Schmidt (2026) enclose it within 5e-29.
BOOST_AUTO_TEST_CASE(a_published_enclosure_is_met) {
  const Case mode{"schwarzschild", {{"l", 0}, {"n", 2}}, {}, {{"spectrum", "ringdown"}}};
  BOOST_TEST(agree(solve(mode, {.method = Method::proved, .digits = 32}),
                   {Status::ok, "0.0757419355351757629702216441195",
                    "-0.6010785900358035140936560187095", "5e-29", "5e-29"}));
}

BOOST_AUTO_TEST_CASE(what_is_not_covered_fails_and_gives_no_number) {
  for (const auto& [formula, reason] :
       {std::pair{"x^2*exp(-x^2/20)", "not rational"}, {"x^2+x^4/10", "irregular"}}) {
    const Result result = solve(potential(formula), {.method = Method::proved});
    BOOST_TEST(result.status == Status::failed);
    BOOST_TEST(result.re.is_zero());
    BOOST_TEST(mentions(result.note, reason));
  }
}

BOOST_AUTO_TEST_CASE(a_constant_that_was_found_numerically_is_not_trusted) {
  KnownMode known = known_modes().back();
  known.problem.deltas = {computed_constant([] { return BigFloat(-1); })};
  const Result candidate{Status::ok, digits_of(known.re, 14), 0, "1e-9", "1e-9"};
  BOOST_CHECK_EXCEPTION(
      proved(known.problem, {}, candidate, 10), Failure, [](const Failure& failure) {
        return mentions(failure.what(), "only known numerically").p_predicate_value.get();
      });
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
