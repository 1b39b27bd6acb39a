// Random results, written in each format, are read back digit for digit.

#include <cstdlib>
#include <random>

#include "spectra/request/request.hpp"
#include "spectra/scan/row_format.hpp"
#include "tests/support/check.hpp"
#include "validation/claims.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(round_trip_test)

unsigned seeds() {
  const char* asked = std::getenv("QUASIBOUND_FUZZ_ROUNDS");
  return asked ? std::atoi(asked) / 10 : 400;
}

class RandomRows {
 public:
  explicit RandomRows(unsigned seed) : random_(seed) {}

  /// A table of cases for up to four rows, of any models.
  Grid grid() {
    const bool physical = below(3) == 0;
    std::string cases = std::string("model,mu,l,m,n,a,radius,lambda,f,V,q,field,method,digits") +
                        (physical ? ",mass\n" : "\n");
    for (std::size_t rows = 1 + below(4); rows > 0; --rows) {
      cases += model_cells();
      cases += one_of({",auto", ",wkb", ",phase-integral"});
      cases += one_of({",10", ",35"});
      cases += physical ? ",10\n" : "\n";
    }
    return {std::make_shared<CaseTable>(TableInput::text(cases, "cases"), TableOptions{}), {}};
  }

  Result result() {
    Result result{static_cast<Status>(below(3)), number(), number(), "5.1e-11", "5.2e-16"};
    if (below(2) == 0) result.im_left = result.im_right = number();
    for (std::size_t words = below(2) * below(12); words > 0; --words) {
      result.note += one_of({"a horizon at r = 2",
                             "l = 3",
                             "mu",
                             "re",
                             "1",
                             "0.5",
                             ",",
                             ";",
                             "\"",
                             "#",
                             "%",
                             "&",
                             "\\\\",
                             "|",
                             "$",
                             "{",
                             "}",
                             "(",
                             "ω",
                             "\n",
                             "\t",
                             "-",
                             ":",
                             "ok"}) +
                     one_of({"", " ", " ", "  "});
    }
    return result;
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  std::string one_of(const Words& words) { return words[below(words.size())]; }

  /// From `model` to `field`.
  std::string model_cells() {
    const std::string mu = "0." + figures(1 + below(20));
    const std::string q = (below(2) == 0 ? "-0." : "0.") + figures(1 + below(3));
    return one_of({"schwarzschild," + mu + ",1,,3,,,,,,,scalar", "schwarzschild,0,2,,0,,,,,,,axial",
                   "kerr," + mu + ",2,-1,0," + q + ",,,,,,",
                   "star,0,2,,1,,2.3" + figures(2) + ",,,,,axial",
                   "de-sitter," + mu + ",1,,0,,," + figures(1) + "e-7,,,,",
                   "metric," + mu + ",1,,0,,,," + one_of(metrics_) + ",," + q + ',',
                   "potential,,,,0,,,,," + one_of(potentials_) + ',' + q + ','});
  }

  std::string figures(std::size_t count) {
    std::string text(1, static_cast<char>('1' + below(9)));
    while (text.size() < count) text += static_cast<char>('0' + below(10));
    return text;
  }

  Decimal number() {
    if (below(10) == 0) return {};
    const std::string digits = figures(1 + below(40));
    return {below(2) == 0, digits, 3 - static_cast<int>(digits.size() + below(2) * below(400))};
  }

  std::mt19937 random_;
  Words metrics_{"1-2/r+q^2/r^2", "1 - 2/r + q / r^2", "1 - 2/r  +  q*Exp[-r]"};
  Words potentials_{"q*x^2", "-1/cosh(x)^2 + q", "+ x^2 - 2 * q", "(x - q)^2"};
};

void check_row(const Claim& claim, const Job& job, const Result& result) {
  BOOST_TEST(case_text(completed(claim.mode)) == case_text(job.mode));
  BOOST_TEST_REQUIRE(claim.incomplete == (result.status == Status::failed));
  if (claim.incomplete) return;
  BOOST_TEST(claim.re.value().scientific() == result.re.scientific());
  BOOST_TEST(claim.im.value().scientific() == result.im.scientific());
}

BOOST_AUTO_TEST_CASE(every_format_gives_back_its_cases_and_digits) {
  for (unsigned seed = 0; seed < seeds(); ++seed) {
    RandomRows random(seed);
    const Grid grid = random.grid();
    std::vector<Result> results(grid.size());
    for (Result& result : results) result = random.result();
    for (const Format format : {Format::table, Format::csv, Format::json, Format::latex}) {
      const RowFormat rows(grid, format);
      std::string text = rows.layout().header();
      for (std::size_t k = 0; k < results.size(); ++k) {
        rows.append_job(grid.job(k), text);
        rows.append_result(grid.job(k), results[k], k + 1 == results.size(), text);
      }
      text += rows.layout().footer();
      BOOST_TEST_INFO_SCOPE("seed " << seed << ":\n" << text);
      std::vector<Claim> claims;
      BOOST_TEST(refusal([&] { claims = claims_in(text, "t").claims; }) == "nothing was refused");
      BOOST_TEST(claims.size() == results.size());
      if (claims.size() != results.size()) continue;
      for (std::size_t k = 0; k < claims.size(); ++k) check_row(claims[k], grid.job(k), results[k]);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
