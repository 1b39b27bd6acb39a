#include "methods/potential/landscape.hpp"

#include "spectra/request/request.hpp"
#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(landscape_test)

Landscape landscape_of(const Case& mode) {
  return {find_model(mode.model).build(completed(mode)), 0.1};
}

BOOST_AUTO_TEST_CASE(the_photon_sphere_is_the_electromagnetic_crest) {
  const Landscape landscape =
      landscape_of({"schwarzschild", {{"l", 1}}, {}, {{"field", "electromagnetic"}}});
  BOOST_TEST_REQUIRE(landscape.crests().size() == 1U);
  const Landmark& crest = landscape.landmarks()[landscape.crests()[0]];
  BOOST_TEST(abs(crest.place.r - 3) < 1e-14);
  BOOST_TEST(abs(crest.potential - 2.0 / 27) < 1e-16);
  BOOST_TEST(landscape.wells().empty());
}

BOOST_AUTO_TEST_CASE(a_well_is_seen_until_it_merges_with_the_barrier) {
  // For l = 0, V' = 0 is mu^2 r^3 - 3 r + 8 = 0, whose roots merge at mu = 1/4.
  BOOST_TEST(landscape_of({"schwarzschild", {{"l", 0}, {"mu", 0.2499}}}).wells().size() == 1U);
  BOOST_TEST(landscape_of({"schwarzschild", {{"l", 0}, {"mu", 0.2501}}}).wells().empty());
}

BOOST_AUTO_TEST_CASE(a_light_field_has_its_well_at_the_bohr_radius) {
  Landscape landscape = landscape_of({"schwarzschild", {{"l", 20}, {"mu", 0.001}}});
  const Landmark bottom = landscape.landmarks()[landscape.well().bottom];
  BOOST_TEST(abs(bottom.place.r / 4.2e8 - 1) < 1e-6);
  BOOST_TEST(landscape.turning_points((bottom.potential + 1e-6) / 2).size() == 3U);
}

BOOST_AUTO_TEST_CASE(the_surface_of_a_star_can_be_a_turning_point) {
  Landscape landscape = landscape_of({"star", {{"l", 2}, {"radius", 2.26}}});
  BOOST_TEST(landscape.wells().size() == 1U);
  const std::vector<TurningPoint> points = landscape.turning_points(square(0.3062));
  BOOST_TEST_REQUIRE(points.size() == 5U);
  BOOST_TEST(points[2].at_jump);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
