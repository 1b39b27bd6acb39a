// Ten digits in double against twenty in MPFR, on random rows of every model.

#include "models/model.hpp"
#include "tests/support/check.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(precision_test)

/// Overtone n of a random well or barrier of the model.
Case random_row(Sampler& random, const std::string& model, bool rings) {
  Case row{model, {{"n", random.whole(0, 2)}}};
  auto& own = row.parameters;
  const int l = random.whole(2, 5);
  const bool hole =
      model != "star" && model != "tov" && model != "gravastar" && model != "wormhole";
  own["l"] = l;
  if (hole && model != "potential" && !rings) own["mu"] = random.uniform(0.05 * l, 0.3 * l);
  if (model == "kerr") {
    own["a"] = random.uniform(0, 0.99);
    own["m"] = random.whole(-l, l);
    own["mu"] = random.uniform(0.05 * l, 0.4 * l);
  } else if (model == "kerr-newman") {
    own.insert({{"a", random.uniform(0, 0.79)}, {"charge", random.uniform(0, 0.6)}});
    own.insert({{"m", random.whole(-l, l)}, {"field-charge", random.uniform(-0.1, 0.05) * l}});
    own["mu"] = random.uniform(0.05 * l, 0.3 * l);
  } else if (model == "reissner-nordstrom") {
    own["charge"] = random.uniform(0, 0.99);
  } else if (model == "de-sitter") {
    own["lambda"] = rings ? random.logarithmic(1e-4, 0.11) : random.logarithmic(1e-6, 3e-6);
    if (!rings) own["mu"] = random.uniform(0.25 * l, 0.3 * l);
  } else if (model == "star" || model == "gravastar") {
    own["radius"] = model == "star" ? random.uniform(2.251, 2.29) : random.uniform(2.001, 2.05);
    if (model == "gravastar") own["thickness"] = 0;
  } else if (model == "tov") {
    own.insert({{"polytrope-k", random.uniform(0.1, 1)}, {"polytrope-gamma", 2}});
    own.insert({{"central-density", 1}, {"mu", random.uniform(0.1, 1)}});
    row.choices["field"] = "scalar";
  } else if (model == "wormhole") {
    own["throat"] = rings ? random.uniform(3.2, 8) : random.uniform(2.001, 2.05);
  } else if (model == "metric") {
    own["g"] = random.uniform(0.1, 0.7);
    row.formulas["f"] = random.whole(0, 1) == 0 ? "1-2*r^2/(r^3+2*g^2)" : "1-2*exp(-g/r)/r";
  } else if (model == "potential") {
    own.erase("l");
    own["w"] = random.uniform(15, 40);
    row.formulas["V"] = rings ? "w/(1+x^2)" : "x^2*exp(-x^2/w)";
  }
  if (rings && !model.starts_with("kerr") && (hole || model == "wormhole"))
    row.choices["spectrum"] = "ringdown";
  return row;
}

BOOST_AUTO_TEST_CASE(the_stated_errors_cover_the_distance_to_mpfr) {
  Sampler random(13);
  for (const Model& model : models()) {
    int solved = 0;
    for (int k = 0; k < case_count(4); ++k) {
      const Case row = random_row(random, model.name, k % 2 == 1);
      std::string name = model.name;
      for (const auto& [key, value] : row.parameters) name += " --" + key + " " + value.text();
      const Result quick = solve(row, {.method = Method::direct});
      const Result exact =
          solve(row, {.method = Method::direct, .digits = 20, .arithmetic = Arithmetic::mpfr});
      BOOST_TEST(quick.status == exact.status, name << ": " << quick.note << " / " << exact.note);
      if (exact.status != Status::ok) continue;
      BOOST_TEST(agree(quick, exact), name);
      ++solved;
    }
    BOOST_TEST_MESSAGE(model.name << ": " << solved << " rows");
    BOOST_TEST(2 * solved >= case_count(4), model.name);
  }
}

BOOST_AUTO_TEST_CASE(a_metric_of_high_degree_stays_in_double_and_keeps_its_digits) {
  Sampler random(21);
  int wider = 0;
  const std::array metrics{"1-2*r^2/(r^2+g^2)^(3/2)", "1-2*r^2/(r^3+2*g^2)",
                           "1-2*r^2/(r^2+g^2)^(3/2)+g^2*r^2/(r^2+g^2)^2"};
  const int count = case_count(30);
  for (int k = 0; k < count; ++k) {
    const Case row{"metric",
                   {{"l", 1}, {"mu", random.uniform(0.2, 0.4)}, {"g", random.uniform(0.1, 0.6)}},
                   {{"f", metrics.at(k % metrics.size())}}};
    const Result quick = solve(row);
    wider += quick.work.bits > 53 ? 1 : 0;
    BOOST_TEST(agree(quick, solve(row, {.digits = 18})), "case " << k);
  }
  BOOST_TEST(10 * wider <= count);
}

BOOST_AUTO_TEST_CASE(the_errors_of_a_weakly_bound_level_hold_in_any_form_of_the_metric) {
  const auto check = [](const char* f, double g, int l, double mu, int n) {
    const Case row{"metric", {{"g", g}, {"l", l}, {"mu", mu}, {"n", n}}, {{"f", f}}};
    const Result quick = solve(row);
    BOOST_TEST(agree(quick, solve(row, {.digits = 18})),
               f << ' ' << g << ' ' << l << ' ' << mu << ' ' << n);
    return quick.work.bits;
  };
  // In these the two routes are prone to agree by chance.
  check("1-2*r^7/(r^2+g^2/3)^4", 0.5203, 1, 0.3372, 1);
  check("1-2*r^8/(r^3+g^3)^3", 0.0717, 3, 0.3477, 2);
  check("1-2*r^2/(r^2+g^2)^(3/2)+g^2*r^2/(r^2+g^2)^2", 0.3929, 2, 0.1746, 2);
  Sampler random(22);
  const int count = case_count(20);
  int wider = 0;
  for (int k = 0; k < count; ++k) {
    const double g = random.uniform(0.05, 0.6);
    const int l = random.whole(0, 4);
    const double mu = random.uniform(0.05 * (l + 1), 0.1 * (l + 1));
    const int n = random.whole(0, 2);
    const bool in_double = check("(1-2/r)*(1+g/r^2)^3", g, l, mu, n) == 53;
    // The width goes as the power 2l + 5/2 of the binding energy, and so magnifies its rounding.
    BOOST_TEST((in_double || l > 2), "case " << k);
    wider += in_double ? 0 : 1;
    check("(r^3+2*g^2-2*r^2)/(r^3+2*g^2)", g, l, mu, n);
  }
  BOOST_TEST(5 * wider <= count);
}

BOOST_AUTO_TEST_CASE(eighteen_digits_need_no_more_than_double_double) {
  for (const double mu : {0.155, 0.3, 0.395}) {
    const Case bardeen{"metric", {{"l", 1}, {"mu", mu}}, {{"f", "1-2*r^2/(r^2+0.438^2)^(3/2)"}}};
    const Result row = solve(bardeen, {.digits = 18});
    BOOST_TEST(row.status == Status::ok);
    BOOST_TEST(row.work.bits <= 104);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
