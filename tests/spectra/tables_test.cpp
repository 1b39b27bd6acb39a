#include "spectra/request/units.hpp"
#include "spectra/scan/scan.hpp"
#include "spectra/tables/escape.hpp"
#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(tables_test)

std::string scanned(const Grid& grid, int threads) {
  std::string text;
  solve_rows({grid, RowFormat(grid, Format::csv), {0, grid.size()}}, {0, grid.size()}, threads,
             [&](const Rows& rows) { text += rows.text; });
  return text;
}

Grid grid_in(const std::string& bytes, const std::string& model = "schwarzschild",
             std::string* notices = nullptr) {
  TableOptions options{.model = model};
  if (notices) options.notify = [notices](const std::string& notice) { *notices += notice; };
  return {std::make_shared<CaseTable>(TableInput::text(bytes, "t.csv"), options), {}};
}

std::string complaint(const std::string& bytes) {
  return refusal([&] { grid_in(bytes); });
}

BOOST_AUTO_TEST_CASE(a_range_is_exact_and_inclusive) {
  const Grid grid("schwarzschild", {{"mu", "0.02:0.42:0.02"}, {"l", "1,2"}});
  BOOST_TEST(grid.size() == 42U);
  BOOST_TEST(grid.job(41).mode.parameters.at("mu") == Decimal("0.42"));
  BOOST_TEST(mentions(refusal([] { Grid("kerr", {{"a", "0:0.9:1e-12"}}); }), "limit"));
}

BOOST_AUTO_TEST_CASE(a_threaded_scan_of_mixed_precisions_gives_the_rows_of_one_thread) {
  const Grid grid("kerr", {{"a", "0.5,0.9"},
                           {"mu", "0.3"},
                           {"l", "1"},
                           {"m", "1"},
                           {"digits", "6,18,32"},
                           {"method", "auto,wkb,direct"}});
  BOOST_TEST(scanned(grid, 4) == scanned(grid, 1));
}

BOOST_AUTO_TEST_CASE(a_table_is_read_as_people_save_it) {
  std::string wide = "\xFF\xFE";
  for (const char letter : std::string("mu\tl\r\n0.015\t2\r\n")) wide += std::string{letter, '\0'};
  for (const std::string& bytes :
       Words{"mu,l\n0.015,2", "\xEF\xBB\xBFMU;L\r\n0,015;2\r\n;\r\n", wide,
             "Modes for l = 2\n\n# a comment\n  mu   l\n 1.5D-2  2 # another\n",
             "# mu l\n1.5*^-2 2.\n", "\"mu\",\"l\"\n\"1,5e-2\",\"2\"\n", "mu,l\r.015`20,+2\r"}) {
    const Grid table = grid_in(bytes);
    BOOST_TEST(table.size() == 1U, bytes);
    BOOST_TEST(table.job(0).mode.parameters.at("mu") == Decimal("0.015"), bytes);
    BOOST_TEST(table.job(0).mode.parameters.at("l") == 2, bytes);
  }
}

BOOST_AUTO_TEST_CASE(what_is_ambiguous_is_refused_with_its_place) {
  BOOST_TEST(mentions(complaint("mu,l\n0,3,1"), "line 2, column 3"));
  BOOST_TEST(mentions(complaint("mu;l\n1,250;1"), "decimal or thousands"));
  BOOST_TEST(mentions(complaint("mu;l\n0.3;1\n0,4;1"), "line 3, column 1 (mu)"));
  BOOST_TEST(mentions(complaint("mu l n\n0.3 1"), "2 cells and the header 3"));
  BOOST_TEST(mentions(complaint("mu,l\n0.3,one"), "'one' is not a number"));
  BOOST_TEST(mentions(complaint("mu,l,L\n0.3,1,1"), "second column"));
  BOOST_TEST(mentions(complaint("0.3,1\nmu,l\n0.3,1"), "above the header"));
  BOOST_TEST(mentions(complaint("mu,l,a\n0.3,1,0.5"), "no option '--a'"));
  BOOST_TEST(mentions(complaint("mu,l\n-1,1"), "line 2: --mu must be"));
}

BOOST_AUTO_TEST_CASE(an_unknown_column_is_a_parameter_or_is_announced) {
  std::string notices;
  const Grid grid = grid_in("model,V,G,who\npotential,g*x^2,4,me\n", "", &notices);
  BOOST_TEST(mentions(scanned(grid, 1), "1.414213562e+00"));
  BOOST_TEST(mentions(notices, "'who'"));
  grid_in("mu,l\n,1\n", "schwarzschild", &notices);
  BOOST_TEST(mentions(notices, "an empty cell"));
}

BOOST_AUTO_TEST_CASE(text_stays_text) {
  BOOST_TEST(csv_text("=1+1") == "'=1+1");
  BOOST_TEST(csv_text("-x,\"y\"") == "\"'-x,\"\"y\"\"\"");
  BOOST_TEST(latex_text("\\input{x}") == "\\textbackslash{}input\\{x\\}");
  BOOST_TEST(json_text("\"\\\n") == R"("\"\\ ")");
}

BOOST_AUTO_TEST_CASE(physical_units_have_their_known_sizes) {
  // G M_sun / c^3 = 4.925491e-6 s and hbar = 6.582120e-16 eV s.
  BOOST_TEST(matches_printed(mass_coupling(10, "1e-12"), "0.0748314"));
  BOOST_TEST(matches_printed(frequency_in_hertz("1.000000000", 1), "32312.5"));
  BOOST_TEST(matches_printed(*efolding_seconds("-1.000000000e-6", 1), "4.925491"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
