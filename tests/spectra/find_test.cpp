#include "quasibound/find.hpp"

#include <algorithm>
#include <complex>

#include "tests/support/check.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(find_test)

using Omega = std::complex<double>;

Case barrier(double height) { return {"potential", {{"h", height}}, {{"V", "h/cosh(x)^2"}}}; }

bool holds(const ModeList& list, const Omega& omega) {
  return std::ranges::count_if(list.modes, [&](const FoundMode& mode) {
           return std::abs(mode.result.omega() - omega) < 2e-9 * std::abs(omega);
         }) == 1;
}

std::string text_of(const Rectangle& box) {
  return " --re " + box.re_low.scientific() + ":" + box.re_high.scientific() + " --im " +
         box.im_low.scientific() + ":" + box.im_high.scientific();
}

// The modes of h sech^2 x are -i (n + 1/2) +- sqrt(h - 1/4). Those of
// a low barrier lie on the imaginary axis, between the poles of the Wronskian.
BOOST_AUTO_TEST_CASE(any_rectangle_holds_just_the_exact_modes) {
  Sampler sample(14);
  for (int k = 0; k < case_count(12); ++k) {
    const double height = sample.logarithmic(0.05, 20);
    const Omega offset = std::sqrt(Omega(height - 0.25));
    const double reach = 1 + std::abs(offset);
    const Rectangle box{sample.uniform(-reach, offset.real()), sample.uniform(reach - 0.9, reach),
                        sample.uniform(-4, -1.1), sample.uniform(-1, 0.3)};
    BOOST_TEST_CONTEXT("h = " << height << text_of(box)) {
      const ModeList list = find(barrier(height), box);
      BOOST_TEST(list.complete, list.note);
      std::size_t inside = 0;
      for (int n = 0; n < 5; ++n) {
        for (const Omega omega : {Omega(0, -n - 0.5) + offset, Omega(0, -n - 0.5) - offset}) {
          if (omega.real() < box.re_low.to_double() || omega.real() > box.re_high.to_double() ||
              omega.imag() < box.im_low.to_double() || omega.imag() > box.im_high.to_double())
            continue;
          ++inside;
          BOOST_TEST(holds(list, omega), omega);
        }
      }
      BOOST_TEST(list.modes.size() == inside);
    }
  }
}

Case any_spacetime(Sampler& sample, int kind) {
  const int l = sample.whole(2, 4);
  if (kind == 0) return star(sample.uniform(2.27, 6), l);
  if (kind == 1) return {"reissner-nordstrom", {{"charge", sample.uniform(0, 1)}, {"l", l}}};
  if (kind == 2) return {"de-sitter", {{"lambda", sample.uniform(0.01, 0.1)}, {"l", l}}};
  Case hole = kerr(sample.uniform(0, 0.95), 0, l, sample.whole(-l, l));
  hole.choices = {{"field", "gravitational"}, {"spectrum", "ringdown"}};
  return hole;
}

// Other contours, tiles and paths serve the parts.
BOOST_AUTO_TEST_CASE(a_rectangle_holds_the_modes_of_its_two_parts) {
  Sampler sample(15);
  std::size_t compared = 0;
  for (int k = 0; k < case_count(4); ++k) {
    const Case spacetime = any_spacetime(sample, k % 4);
    const Rectangle box{sample.uniform(0.02, 0.1), sample.uniform(0.9, 1.3),
                        sample.uniform(-0.6, -0.3), 0};
    const Decimal cut = sample.uniform(-0.29, -0.05);
    BOOST_TEST_CONTEXT(spacetime.model << " " << k << text_of(box)) {
      const ModeList whole = find(spacetime, box);
      BOOST_TEST(whole.complete, whole.note);
      std::size_t in_parts = 0;
      for (const Rectangle& part : {Rectangle{box.re_low, box.re_high, box.im_low, cut},
                                    Rectangle{box.re_low, box.re_high, cut, box.im_high}}) {
        for (const FoundMode& mode : find(spacetime, part).modes) {
          BOOST_TEST(holds(whole, mode.result.omega()));
          ++in_parts;
        }
      }
      BOOST_TEST(whole.modes.size() == in_parts);
      compared += in_parts;
    }
  }
  BOOST_TEST(compared >= 8U);
}

BOOST_AUTO_TEST_CASE(a_root_on_an_edge_is_listed_and_marked) {
  const ModeList list = find(barrier(1.25), {1, 2, "-1.5", "-0.1"});
  BOOST_REQUIRE(list.modes.size() == 2U);
  for (const FoundMode& mode : list.modes) BOOST_TEST(mentions(mode.result.note, "on the edge"));
}

BOOST_AUTO_TEST_CASE(a_double_root_is_listed_once_and_counts_twice) {
  const ModeList list = find(barrier(0.25), {"-0.3", "0.4", "-0.8", "-0.2"});
  BOOST_REQUIRE_MESSAGE(list.modes.size() == 1U, list.note);
  BOOST_TEST(holds(list, {0, -0.5}));
  BOOST_TEST(list.modes[0].multiplicity == 2);
  BOOST_TEST(mentions(list.note, "2 roots"));
}

BOOST_AUTO_TEST_CASE(two_roots_close_together_are_told_apart) {
  const ModeList list = find(barrier(0.25000001), {"-0.3", "0.4", "-0.8", "-0.2"});
  BOOST_TEST(list.modes.size() == 2U, list.note);
  BOOST_TEST((holds(list, {1e-4, -0.5}) && holds(list, {-1e-4, -0.5})));
}

// The Wronskian has further roots just beyond the cut on the imaginary axis.
BOOST_AUTO_TEST_CASE(no_root_comes_from_the_other_sheet) {
  const Case hole{"reissner-nordstrom", {{"charge", "0.979"}, {"l", 1}}};
  const ModeList to_axis = find(hole, {0, "1.05", "-1.151", "0.1"});
  const ModeList off_axis = find(hole, {"0.002", "1.05", "-1.151", "0.1"});
  BOOST_TEST(to_axis.modes.size() == 5U, to_axis.note);
  BOOST_TEST(off_axis.modes.size() == 5U, off_axis.note);
  for (const FoundMode& mode : off_axis.modes) BOOST_TEST(holds(to_axis, mode.result.omega()));
}

BOOST_AUTO_TEST_CASE(the_mirror_modes_of_a_rotating_hole_are_those_of_minus_m) {
  Case hole = kerr(0.7, 0, 2, 2);
  hole.choices = {{"field", "gravitational"}, {"spectrum", "ringdown"}};
  const ModeList list = find(hole, {-1, "-0.1", "-0.15", 0});
  hole.parameters["m"] = -2;
  BOOST_TEST(list.modes.size() == 1U, list.note);
  BOOST_TEST(holds(list, -std::conj(solve(hole).omega())));
}

BOOST_AUTO_TEST_CASE(the_levels_of_a_star_go_on_above_its_barrier) {
  const ModeList list = find(star("2.26", 2), {"0.05", "0.6", "-0.1", 0});
  BOOST_REQUIRE_MESSAGE(list.modes.size() > 9U, list.note);
  for (int n = 0; const FoundMode& mode : list.modes) {
    BOOST_TEST((mode.overtone == n && !mode.ringdown));
    BOOST_TEST(agree(mode.result, solve(star("2.26", 2, n++))));
  }
}

BOOST_AUTO_TEST_CASE(contours_pass_where_the_rays_of_two_cells_differ) {
  Case hole = kerr("0.328", 0, 5, -1);
  hole.choices = {{"field", "gravitational"}, {"spectrum", "ringdown"}};
  const ModeList ringing = find(hole, {0, "1.2", "-0.8", "0.01"});
  BOOST_TEST(ringing.modes.size() == 4U, ringing.note);
  const ModeList none =
      find({"wormhole", {{"throat", "2.09462"}, {"l", 2}}}, {0, "0.68", "-0.1", "-0.076"});
  BOOST_TEST(none.complete, none.note);
}

BOOST_AUTO_TEST_CASE(a_ray_may_pass_a_complex_horizon) {
  const Case wide{"wormhole", {{"throat", 5}, {"l", 1}}, {}, {{"spectrum", "ringdown"}}};
  const ModeList list = find(wide, {0, 1, "-0.6", 0});
  BOOST_REQUIRE_MESSAGE(list.modes.size() > 2U, list.note);
  for (int n = 0; const FoundMode& mode : list.modes) BOOST_TEST((mode.overtone == n++));
}

BOOST_AUTO_TEST_CASE(a_dirac_wave_has_no_root_where_a_boson_has_a_pole) {
  const ModeList list =
      find({"schwarzschild", {{"l", 2}}, {}, {{"field", "dirac"}}}, {0, "0.8", "-0.8", 0});
  BOOST_TEST(list.modes.size() == 4U, list.note);
}

BOOST_AUTO_TEST_CASE(the_list_does_not_depend_on_the_coordinate) {
  const Rectangle box{"0.05", 1, "-0.8", 0};
  const ModeList usual = find(schwarzschild(0, 2), box);
  for (const auto& [radius, slope] : {std::pair("exp(r)", "exp(r)"), {"r^3", "3*r^2"}}) {
    const std::string f = std::string("1-2/") + radius;
    const ModeList other =
        find({"metric", {{"l", 2}}, {{"f", f}, {"B", slope}, {"areal", radius}}}, box);
    BOOST_TEST(other.modes.size() == 4U, other.note);
    for (const FoundMode& mode : other.modes) BOOST_TEST(holds(usual, mode.result.omega()));
  }
}

BOOST_AUTO_TEST_CASE(without_a_barrier_top_only_modes_that_oscillate_have_a_label) {
  const Case large{"metric",
                   {{"l", 1}},
                   {{"f", "1+r^2-1010/r"}},
                   {{"field", "electromagnetic"}, {"spectrum", "ringdown"}}};
  const ModeList list = find(large, {0, 10, -50, -1});
  BOOST_REQUIRE_MESSAGE(list.modes.size() == 3U, list.note);
  for (const FoundMode& mode : list.modes)
    BOOST_TEST(mode.overtone.value_or(-1) == (mode.result.re.is_zero() ? -1 : 0));
}

BOOST_AUTO_TEST_CASE(a_bad_rectangle_is_refused) {
  BOOST_TEST(mentions(refusal([] { find(barrier(1), {1, 1, -1, 0}); }), "LOW below HIGH"));
  BOOST_TEST(mentions(refusal([] { find(barrier(1), {0, "1e200", -1, 0}); }), "1e100"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
