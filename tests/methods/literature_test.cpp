// Values that other people published, in units of M = 1. Each is matched to one unit of the last
// digit given here.

#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(literature_test)

struct Published {
  double mu;
  int l;
  int n;
  const char* re;
  const char* im;
};

void compare(const Case& model, const std::vector<Published>& rows, const Settings& settings) {
  for (const Published& row : rows) {
    Case mode = model;
    mode.parameters.insert({{"mu", row.mu}, {"l", row.l}, {"n", row.n}});
    const Result found = solve(mode, settings);
    BOOST_TEST(matches_printed(found.re, row.re));
    BOOST_TEST(matches_printed(found.im, row.im));
  }
}

Case ringdown(const std::string& model, const std::string& field = "scalar") {
  return {model, {}, {}, {{"spectrum", "ringdown"}, {"field", field}}};
}

// Batic, Chrysostomou, Cornell and Dutykh, by Chebyshev collocation:
// github.com/dutykh/massive-scalar.
BOOST_AUTO_TEST_CASE(bound_states_of_schwarzschild) {
  compare({"schwarzschild"},
          {{0.1, 0, 0, "0.099451833607842", "-1.534109611e-5"},
           {0.1, 0, 3, "0.099967779644271", "-2.276024422e-7"},
           {0.1, 1, 0, "0.099873638768964", "-1.335630785e-11"},
           {0.1, 1, 1, "0.099943922917697", "-4.720486702e-12"},
           {0.1, 2, 0, "0.099944229750243", "-1.081868411e-18"},
           {0.2, 0, 0, "0.19508083925052", "-1.487206428e-3"},
           {0.2, 0, 1, "0.19882642096132", "-1.905618597e-4"},
           {0.2, 1, 0, "0.19895266125257", "-4.060438250e-8"},
           {0.2, 2, 1, "0.19974621800422", "-2.851528326e-14"}},
          {.digits = 16});
}

// Batic, Dutykh and Grezzi de Miranda Schmidt, by interval arithmetic:
// github.com/dutykh/confluent-heun-schwarzschild-qnms.
BOOST_AUTO_TEST_CASE(certified_ringdown_of_schwarzschild) {
  compare(ringdown("schwarzschild"),
          {{0, 0, 0, "0.11045493908041968588", "-0.10489571708688095878"},
           {0, 0, 2, "0.075741935535175762970", "-0.60107859003580351409"},
           {0, 1, 1, "0.26444865060483253963", "-0.30625739155904712323"},
           {0, 2, 0, "0.48364387221071298673", "-0.096758775978287862659"},
           {0, 2, 2, "0.43054405437657576811", "-0.50855840215427448747"}},
          {.digits = 22});
}

// The tables of Berti, Cardoso and Starinets (arXiv:0905.2975), from the copy in
// github.com/sebastianvoelkel/parametrized_qnm_framework.
BOOST_AUTO_TEST_CASE(ringdown_by_leavers_fraction) {
  compare(ringdown("schwarzschild"),
          {{0, 1, 0, "0.2929361333", "-0.09765998891"},
           {0, 1, 2, "0.2295393349", "-0.540133425"},
           {0, 2, 0, "0.4836438722", "-0.09675877598"},
           {0, 2, 2, "0.4305440544", "-0.5085584022"}},
          {.digits = 13});
  compare(ringdown("schwarzschild", "axial"),
          {{0, 2, 0, "0.3736716844", "-0.08896231569"},
           {0, 2, 1, "0.3467109969", "-0.2739148753"},
           {0, 3, 0, "0.5994432884", "-0.09270304794"},
           {0, 3, 1, "0.582643803", "-0.2812981134"}},
          {.digits = 13});
}

// Batic, Dutykh and Sukaiti, Eur. Phys. J. C 86, 847, from github.com/dutykh/KS-quantum.
BOOST_AUTO_TEST_CASE(ringdown_of_the_black_hole_of_kazakov_and_solodukhin) {
  Case hole = ringdown("metric");
  hole.formulas.emplace("f", "(sqrt(r^2-1)-2)/r");
  compare(hole,
          {{0, 2, 0, "0.448362409", "-0.094248179"}, {0, 2, 2, "0.391116299", "-0.498447182"}}, {});
}

// Matyjasek and Opala, Phys. Rev. D 96, 024011, Table II, as quoted in
// github.com/dutykh/noncommutative-schwarzschild-qnms.
BOOST_AUTO_TEST_CASE(pade_approximants_at_the_barrier_top) {
  compare(ringdown("schwarzschild"),
          {{0, 0, 0, "0.111328786", "-0.104885261"},
           {0, 0, 1, "0.0869872660", "-0.347994694"},
           {0, 1, 0, "0.292936154", "-0.0976600269"},
           {0, 1, 1, "0.264443075", "-0.306258587"}},
          {.method = Method::wkb, .digits = 12, .pade = PadeOrder{6, 6}});
}

// Dolan, Phys. Rev. D 76, 084001: the rate of the abstract, and the maxima of Table I as others
// quote them.
BOOST_AUTO_TEST_CASE(the_fastest_growth_on_kerr) {
  BOOST_TEST(matches_printed(solve(kerr(0.99, 0.42, 1, 1)).im, "1.5e-7"));
  for (const auto& [a, mu, rate] : {std::tuple{0.7, 0.187, "3.33e-10"},
                                    {0.8, 0.231, "2.16e-9"},
                                    {0.9, 0.293, "1.55e-8"},
                                    {0.95, 0.343, "4.88e-8"},
                                    {0.98, 0.393, "1.11e-7"}}) {
    BOOST_TEST(matches_printed(solve(kerr(a, mu, 1, 1)).im, rate));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
