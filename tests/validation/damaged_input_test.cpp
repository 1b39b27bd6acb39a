// A seeded fuzz of the readers of tables and formulas. It is at its best under the sanitizers, and
// QUASIBOUND_FUZZ_ROUNDS makes it longer.

#include <cstdlib>
#include <random>
#include <set>

#include "spectra/request/request.hpp"
#include "spectra/tables/files.hpp"
#include "tests/support/check.hpp"
#include "validation/claims.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(damaged_input_test)

long fuzz_rounds() {
  const char* asked = std::getenv("QUASIBOUND_FUZZ_ROUNDS");
  return asked ? std::atol(asked) : 4000;
}

const Words& odd_pieces() {
  static const Words pieces{",",        ";",       "\t",         " ",
                            "\n",       "\r",      "\"",         "#",
                            "%",        "|",       "&",          "\\",
                            "\\\\",     "{",       "}",          "[",
                            "]",        "(",       ")",          "-",
                            "+",        "*",       "/",          "^",
                            "=",        ":",       ".",          "`",
                            "$",        "i",       "0",          "e99999",
                            "10^",      "1/0",     "1e-999",     "#N/A",
                            "nan",      "mu",      "Re",         "omega",
                            "M",        "s",       "x",          "sqrt(",
                            "\\frac",   "\\begin", "\\end{",     "\\multicolumn{9}",
                            "\xFF",     "\xE2",    "−",          "⁻",
                            "\xFF\xFE", "**",      "x^x",        "\\multirow{3}{*}",
                            "ω",        "failed",  "2147483648", std::string(1, '\0')};
  return pieces;
}

/// With a few pieces put in, cut out or repeated.
std::string damaged(std::string text, std::mt19937& random) {
  for (unsigned edits = 1 + random() % 4; edits > 0; --edits) {
    const std::size_t at = random() % (text.size() + 1);
    const std::size_t length = random() % 12;
    const unsigned kind = random() % 16;
    if (kind < 9) {
      text.replace(at, length / 8, odd_pieces()[random() % odd_pieces().size()]);
    } else if (kind < 15) {
      text.replace(at, length, kind < 12 ? "" : text.substr(random() % (text.size() + 1), 30));
    } else {
      text.resize(at);
    }
  }
  return text;
}

/// Damages the samples in turn. `read` either returns or throws InputError, and both have to occur.
template <class Read>
void check_survives(const Words& samples, const Read& read) {
  std::mt19937 random(1);
  long refused = 0;
  for (long round = 0; round < fuzz_rounds(); ++round) {
    const std::string text = damaged(samples[round % samples.size()], random);
    try {
      read(text);
    } catch (const InputError&) {
      ++refused;
    } catch (const std::exception& error) {
      BOOST_ERROR(error.what() << " for\n" << text);
    }
  }
  BOOST_TEST(refused > fuzz_rounds() / 50);
  BOOST_TEST(refused < fuzz_rounds() * 49 / 50);
}

BOOST_AUTO_TEST_CASE(a_damaged_table_is_read_or_refused) {
  const std::filesystem::directory_iterator folder(QUASIBOUND_SOURCE_DIR "/tests/support/tables");
  Words samples;
  for (const auto& file : std::set(begin(folder), end(folder))) {
    if (file.path().filename() != "index.csv") samples.push_back(read_file(file));
  }
  check_survives(samples, [](const std::string& text) {
    claims_in(text, "t", text.find("model") == std::string::npos ? "kerr" : "");
  });
}

BOOST_AUTO_TEST_CASE(a_damaged_formula_is_read_or_refused) {
  check_survives({"x^2 + 0.1*x^4", "-6/cosh(x)^2", "4*Exp[-x**2] + 1e-3*ArcTan[x - Pi]",
                  "sqrt(1 + x^2)^-1.5 - erf(x/2)", "2^x^2/(1 + log(2 + sin(x)))"},
                 [](const std::string& text) { completed(potential(text.c_str())); });
}

BOOST_AUTO_TEST_CASE(a_row_with_one_damaged_cell_is_never_dropped_in_silence) {
  const Words header{"label", "mu", "l", "n", "re", "im"};
  const Words row{"run", "0.3", "1", "0", "0.2961923464", "-9.45565167e-06"};
  std::mt19937 random(2);
  for (long round = 0; round < fuzz_rounds(); ++round) {
    std::vector<Words> lines{header, row, row, row};
    const std::size_t turn = random() % header.size();
    for (Words& line : lines)
      std::rotate(line.begin(), line.begin() + std::ptrdiff_t(turn), line.end());
    const std::size_t victim = 1 + random() % 3;
    std::string& cell = lines[victim][random() % header.size()];
    cell = odd_pieces()[random() % odd_pieces().size()] + (random() % 2 == 0 ? cell : "");
    const std::string separator = Words{",", ";", "\t", " ", " | "}[random() % 5];
    std::string text;
    for (const Words& line : lines) text += joined(line, separator) + '\n';
    refusal([&] {
      const ClaimTable read = claims_in(text, "t", "schwarzschild");
      BOOST_TEST((read.claims.size() >= 3 ||
                  mentions(joined(read.notices), "line " + std::to_string(victim + 1))),
                 text);
    });
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
