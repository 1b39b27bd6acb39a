// Uses each installed header of release 0.1.0. Its argument is a table of results.

#include <cmath>
#include <iostream>

#include <quasibound/decimal.hpp>
#include <quasibound/error.hpp>
#include <quasibound/formula.hpp>
#include <quasibound/modes.hpp>
#include <quasibound/validate.hpp>

using namespace quasibound;

namespace {

Case hole() { return {"schwarzschild", {{"mu", 0.3}, {"l", 1}}}; }

void show(const char* what, const Result& result) {
  std::cout << what << ' ' << result.re.scientific() << ' ' << result.im.scientific() << '\n';
}

void decimals() {
  const Decimal sum = Decimal("0.1") + Decimal(0.2) * 3 - Decimal(true, "25", -2);
  std::cout << sum << ' ' << sum.text() << ' ' << abs(-sum).scientific() << ' ' << sum.digits()
            << ' ' << sum.exponent() << ' ' << sum.to_double() << ' ' << sum.negative()
            << sum.is_zero() << sum.is_integer() << (sum < 1) << '\n';
}

void models() {
  const Case kerr{"kerr", {{"a", "0.9"}, {"mu", 0.3}, {"l", 1}, {"m", 1}}};
  show("kerr", solve(kerr));
  show("kerr", solve(kerr, {.digits = 40}));
  show("star", solve({"star", {{"radius", 2.26}, {"l", 2}}}, {.digits = 8}));
  show("ringdown", solve({.model = "schwarzschild",
                          .parameters = {{"l", 2}},
                          .choices = {{"field", "axial"}, {"spectrum", "ringdown"}}}));
  Case typed{"metric", {{"mu", 0.3}, {"l", 1}, {"q", 0.6}}, {{"f", "1 - 2/r + q^2/r^2"}}};
  show("text", solve(typed, {.digits = 8}));
  typed.formulas["f"] = [](auto r) { return 1 - 2 / r + pow(Expression::symbol("q") / r, 2); };
  show("lambda", solve(typed, {.digits = 8}));
  show("potential",
       solve({"potential", {}, {{"V", [](auto x) { return -6 / pow(cosh(x), 2) + 7; }}}},
             {.digits = 8}));
}

void methods() {
  show("wkb",
       solve(hole(),
             {Method::wkb, 6, PadeOrder{8, 8}, {}, {}, Arithmetic::tuned, GamowForm::logarithmic}));
  show("frobenius", solve(hole(), {.method = Method::frobenius, .digits = 8, .terms = 4000}));
  show("direct", solve(hole(), {.method = Method::direct, .arithmetic = Arithmetic::mpfr}));
  for (const Method method :
       {Method::bohr_sommerfeld, Method::phase_integral, Method::peak_transmission}) {
    const Result rough = solve(hole(), {.method = method, .order = 2});
    std::cout << (std::abs(rough.omega().real() - 0.2962) < 1e-3);
  }
  std::cout << '\n';
}

void results() {
  const std::vector<Case> cases{hole(), {"star", {{"radius", 4}, {"l", 2}}}};
  const std::vector<Result> found = solve_all(cases, {.method = Method::automatic}, 2);
  const Result& level = found[0];
  const Work& work = level.work;
  std::cout << (level.status == Status::ok) << (level.status == Status::doubtful)
            << (level.re_error < level.re) << (level.im_error < abs(level.im))
            << level.im_left.has_value() << level.im_right.has_value() << level.note.empty()
            << (work.evaluations >= 0 && work.terms >= 0 && work.bits > 0)
            << (found[1].status == Status::failed) << found[1].note.empty() << '\n';
  try {
    solve({"kerr", {{"a", 2}, {"mu", 0.3}, {"l", 1}, {"m", 1}}});
  } catch (const InputError&) {
    std::cout << "refused\n";
  }
}

void scores(const char* file) {
  const Validation check = validate(
      {{hole(), "0.29619", "-9.4557e-6", "here"}, {hole(), "0.29619", "9.4557e-6"}}, 1e-4, 1);
  for (const Score& score : check.scores) {
    const Claim& claim = score.claim;
    std::cout << claim.mode.model << ' ' << *claim.re << ' ' << *claim.im << ' ' << claim.origin
              << ' ' << score.reference.omega() << score.stored << score.passed << ' '
              << std::lround(*score.re_digits) << std::lround(*score.binding_digits)
              << std::lround(*score.im_digits) << ' ' << score.slip << '\n';
  }
  const ClaimTable table = read_claims(file, "kerr");
  std::cout << check.passed << check.summary.empty() << ' ' << table.claims.size() << ' '
            << table.notices.size() << ' ' << validate(read_claims(file).claims, 1e-8).passed
            << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) return 2;
  decimals();
  models();
  methods();
  results();
  scores(argv[1]);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
