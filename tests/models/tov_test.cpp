#include <filesystem>
#include <fstream>

#include <fmt/core.h>
#include <unistd.h>

#include "tests/support/check.hpp"
#include "tests/support/plain_tov.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(tov_test)

using plain::TovStar;

/// What the plain integrator may be off by.
constexpr double plain_error = 3e-9;

/// 1/km^2 in g/cm^3 and in dyn/cm^2, and the Sun's mass in km.
constexpr double gram_density = 1e-10 * 2.99792458e10 * 2.99792458e10 / 6.67430e-8;
constexpr double dyne_pressure = gram_density * 2.99792458e10 * 2.99792458e10;
constexpr double sun_km = 1.3271244e20 / 299792458.0 / 299792458.0 / 1000;

Case with_wave(Case mode, const TovStar::Wave& wave, int n = 0) {
  mode.parameters.insert({{"l", wave.l}, {"mu", wave.mu}, {"n", n}});
  mode.choices["field"] = wave.axial ? "axial" : "scalar";
  mode.choices["spectrum"] = wave.axial ? "ringdown" : "trapped";
  return mode;
}

Case polytrope(const Decimal& k, const Decimal& gamma, const Decimal& density) {
  return {"tov", {{"polytrope-k", k}, {"polytrope-gamma", gamma}, {"central-density", density}}};
}

TovStar::Wave random_wave(Sampler& random, bool axial) {
  if (axial) return {true, random.whole(2, 3)};
  return {false, random.whole(0, 1), random.uniform(0.15, 0.4)};
}

void check_against(const TovStar& star, const TovStar::Wave& wave, const Result& row) {
  BOOST_TEST_REQUIRE(row.status == Status::ok, row.note);
  const std::complex<double> miss = star.distance_to_mode(wave, row.omega());
  BOOST_TEST_MESSAGE(miss << " against " << row.re_error << ", " << row.im_error);
  BOOST_TEST(std::abs(miss.real()) <= row.re_error.to_double() + plain_error);
  BOOST_TEST(std::abs(miss.imag()) <= row.im_error.to_double() + plain_error);
}

/// Files that last as long as a test.
struct TableFolder {
  std::filesystem::path path =
      std::filesystem::temp_directory_path() / fmt::format("quasibound-tov-{}", getpid());

  TableFolder() { std::filesystem::create_directory(path); }
  ~TableFolder() { std::filesystem::remove_all(path); }

  std::string file(const std::string& name, const std::string& text) const {
    std::ofstream(path / name) << text;
    return path / name;
  }
};

/// rho and p in 1/km^2.
using MatterRows = std::vector<std::array<double, 2>>;

MatterRows rows_between(const std::function<double(double)>& density, double low, double high,
                        int intervals) {
  MatterRows rows;
  for (int k = 0; k <= intervals; ++k) {
    const double p = k == intervals ? high : low * std::pow(high / low, 1.0 * k / intervals);
    rows.push_back({density(p), p});
  }
  return rows;
}

std::string rns_text(const MatterRows& rows) {
  std::string text = fmt::format("{}\n", rows.size());
  for (const auto& [rho, p] : rows) {
    text += fmt::format("{} {} 1 {}\n", rho * gram_density, p * dyne_pressure,
                        rho * gram_density / 1.66e-24);
  }
  return text;
}

Case tabulated(const std::string& file, double density) {
  return {"tov", {{"central-density", density * gram_density}}, {}, {{"eos", file}}};
}

double standard_density(double p) { return std::sqrt(p / 100); }
constexpr double standard_centre = 2.22785e-3;
constexpr TovStar::Wave light_scalar{false, 0, 0.3};

BOOST_AUTO_TEST_CASE(the_standard_polytrope) {
  const Result row = solve(with_wave(polytrope(100, 2, standard_centre), {}));
  BOOST_TEST(is_mode(row, "0.41156943", "-0.21120249"));
  BOOST_TEST(matches_printed(row.properties.at("star_mass"), "1.869987"));
  BOOST_TEST(matches_printed(row.properties.at("star_radius"), "8.861493"));
}

BOOST_AUTO_TEST_CASE(polytropes_agree_with_a_plain_integrator) {
  Sampler random(41);
  for (int k = 0; k < case_count(6); ++k) {
    const double gamma = random.uniform(1.6, 4);
    const double ratio = random.uniform(0.1, 0.6);
    const TovStar::Wave wave = random_wave(random, k % 2 == 0);
    BOOST_TEST_CONTEXT("Gamma " << gamma << ", p/rho " << ratio << ", mu " << wave.mu) {
      const TovStar star([=](double p) { return std::pow(p / ratio, 1 / gamma); }, ratio);
      const Result row = solve(with_wave(polytrope(ratio, gamma, 1), wave, random.whole(0, 1)));
      check_against(star, wave, row);
      BOOST_TEST(std::abs(row.properties.at("star_mass").to_double() / star.mass - 1) < 1e-8);
      BOOST_TEST(std::abs(row.properties.at("star_radius").to_double() / star.radius - 1) < 1e-8);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_fractional_surface_is_resolved_to_the_digits) {
  Case compact = polytrope(3, 7.5, 1);
  compact.parameters["l"] = 4;
  const Result exact = solve(compact, {.digits = 20});
  BOOST_TEST(exact.im_error < abs(exact.im) * Decimal(2e-19));
  BOOST_TEST(agree(solve(compact), exact));
  check_against(TovStar([](double p) { return std::pow(p / 3, 1 / 7.5); }, 3), {true, 4}, exact);
}

BOOST_FIXTURE_TEST_CASE(the_four_formats_give_the_star_that_they_tabulate, TableFolder) {
  const MatterRows rows = rows_between(standard_density, 1e-30, 1e-3, 60);
  constexpr double mev = 1.602176634e33 / dyne_pressure;  // MeV/fm^3 in 1/km^2
  std::string lorene =
      fmt::format("#\n#\n#\n#\n#\n{}  <-- Number of lines\n#\n#\n#\n", rows.size());
  std::string two = "0 0\n";
  std::string nine = "# n_B rho p mu_B mu_e H Y_e cs2\n";
  std::string thermo = "939.5 938.2 1\n";
  std::string grid = fmt::format("3\n{}\n", rows.size() + 2);
  for (int k = 0; const auto& [rho, p] : rows) {
    const double n = rho / mev / 1000;
    const std::string four =
        fmt::format("{} {} {} {}", ++k, n, rho * gram_density, p * dyne_pressure);
    lorene += four + '\n';
    nine += four + "\t930\t1\t0.1\t0.5\t0.2\n";
    two += fmt::format("{}\t{}\n", p * 1e-6, rho * 1e-6);
    thermo += fmt::format("0 {} 1 {} 0 0 0 0 0 {} 0\n", k + 2, p / mev / n, 1000 / 939.5 - 1);
    grid += fmt::format("{}\n", n);
  }
  const Result truth = solve(with_wave(polytrope(100, 2, standard_centre), light_scalar));
  const double mass = truth.properties.at("star_mass").to_double();
  const double hertz = truth.omega().real() / mass * 299792.458 / (2 * std::numbers::pi);
  for (const std::string& name :
       {file("rns", rns_text(rows)), file("eos.d", lorene), file("two.dat", two),
        file("nine.dat", nine), file("eos.thermo", thermo), file("eos.nb", grid), path.native()}) {
    BOOST_TEST_CONTEXT(name) {
      const Result row = solve(with_wave(tabulated(name, standard_centre), light_scalar));
      const auto ratio = [&](const char* property, double value) {
        return std::abs(row.properties.at(property).to_double() / value - 1);
      };
      BOOST_TEST(agree(row, truth));
      BOOST_TEST(row.re_error < Decimal(2e-10));
      BOOST_TEST(ratio("star_mass", mass / sun_km) < 2e-9);
      BOOST_TEST(ratio("star_radius", truth.properties.at("star_radius").to_double()) < 2e-9);
      BOOST_TEST(ratio("frequency_hz", hertz) < 2e-9);
    }
  }
}

// Smooth matter, a kink or a jump between two rows, and a phase transition that the table shows.
BOOST_FIXTURE_TEST_CASE(the_stated_error_covers_that_of_interpolation, TableFolder) {
  Sampler random(43);
  for (int k = 0; k < case_count(8); ++k) {
    const int kind = k / 2 % 4;
    const double outer = random.uniform(1.7, 2.6);
    const double inner = kind == 0 ? outer : random.uniform(2, 3.5);
    const double jump = kind < 2 ? 1 : random.uniform(1.1, 1.6);
    const double transition = random.logarithmic(1e-5, 1e-4);
    const double centre = random.logarithmic(1.5e-4, 6e-4);
    const int intervals = random.whole(80, 400);
    const auto crust = [=](double p) { return 6e-4 * std::pow(p / transition, 1 / outer) + p; };
    const auto core = [=](double p) {
      return jump * 6e-4 * std::pow(p / transition, 1 / inner) + p;
    };
    const auto density = [=](double p) { return p < transition ? crust(p) : core(p); };
    MatterRows rows = rows_between(density, 1e-16, 1e-3, intervals);
    if (kind == 3) {
      rows = rows_between(crust, 1e-16, transition, intervals);
      std::ranges::copy(rows_between(core, transition, 1e-3, 20), std::back_inserter(rows));
    }
    const TovStar::Wave wave = random_wave(random, k % 2 == 0);
    BOOST_TEST_CONTEXT("case " << k) {
      const Result row =
          solve(with_wave(tabulated(file("eos", rns_text(rows)), core(centre)), wave));
      check_against(TovStar(density, centre, transition), wave, row);
      if (kind == 0 || kind == 3) BOOST_TEST(row.re_error < Decimal(1e-4));
    }
  }
}

BOOST_FIXTURE_TEST_CASE(a_self_bound_star_ends_at_a_finite_density, TableFolder) {
  const auto bag = [](double p) { return 3e-4 + 3 * p; };
  MatterRows rows;
  for (int k = 0; k <= 200; ++k) rows.push_back({bag(k * 2e-6), k * 2e-6});
  const Result row = solve(with_wave(tabulated(file("bag", rns_text(rows)), bag(1.51e-4)), {}));
  check_against(TovStar(bag, 1.51e-4), {}, row);
  BOOST_TEST(row.re_error < Decimal(1e-4));
}

BOOST_FIXTURE_TEST_CASE(a_faulty_table_is_refused_with_its_line, TableFolder) {
  const MatterRows rows = rows_between(standard_density, 1e-12, 1e-3, 9);
  const auto refused = [&](const std::string& text, double density = standard_centre) {
    return refusal([&] { solve(with_wave(tabulated(file("t", text), density), light_scalar)); });
  };
  const auto changed = [&](int row, int column, double factor) {
    MatterRows own = rows;
    own[row].at(column) *= factor;
    return rns_text(own);
  };
  const std::string sound = rns_text(rows);
  BOOST_TEST(mentions(refused(changed(4, 0, 0.1)), "line 6: the table is not monotone: the dens"));
  BOOST_TEST(mentions(refused(changed(4, 1, 0.05)), "line 6: the table is not monotone: the pres"));
  BOOST_TEST(mentions(refused(changed(0, 1, -1)), "line 2: the density has to be positive"));
  BOOST_TEST(mentions(refused(changed(3, 1, NAN)), "line 5: 'nan' is not a number"));
  BOOST_TEST(mentions(refused(changed(0, 0, NAN)), "line 2: 'nan' is not a number"));
  BOOST_TEST(mentions(refused(sound, 1), "line 11: --central-density 1.346"));
  BOOST_TEST(mentions(refused(sound, 1e-9), "line 2: --central-density 1346"));
  BOOST_TEST(mentions(refused("11" + sound.substr(2)), "line 1: this announces 11 rows, and 10"));
  BOOST_TEST(mentions(refused(sound + "1e16 1e37\n"), "line 12: this row has 2 columns"));
  BOOST_TEST(mentions(refused("1e33 1e14\n1e35 1e15\n"), "line 2: as a table of LALSuite"));
  BOOST_TEST(
      mentions(refused("1e-12 1e-15\n1e-9 3e-10\n"), "line 1: the lowest pressure is above"));
  MatterRows plateau = rows;
  plateau[9][1] = plateau[8][1];
  BOOST_TEST(mentions(refused(rns_text(plateau)), "is inside a phase transition"));
  file("eos.nb", "1\n2\n0.1\n0.5\n");
  BOOST_TEST(mentions(refused("939 938 1\n1 1 1 2 0 0 0 0 0 0 0\n2 1 1 3 0 0 0 0 0 0 0\n"),
                      "line 3: the table has several temperatures"));
}

BOOST_AUTO_TEST_CASE(options_that_give_no_star) {
  const auto refused = [](const Case& star) {
    return refusal([&] { solve(with_wave(star, {})); });
  };
  BOOST_TEST(mentions(refused({"tov", {{"central-density", 1}}}), "either --eos FILE, or"));
  BOOST_TEST(mentions(refused(polytrope(100, 2, 3e15)), "p/rho = 3e+17"));
  BOOST_TEST(mentions(refused(polytrope(100, 1.2, 1e-3)), "1.2 < polytrope-gamma"));
  const Case sound = with_wave(polytrope(100, 2, standard_centre), light_scalar);
  BOOST_TEST(mentions(solve(sound, {.method = Method::proved}).note, "no proofs"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
