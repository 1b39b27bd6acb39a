#include "reproduce/accuracy/random_modes.hpp"

#include <algorithm>
#include <random>

namespace quasibound::report {
namespace {

/// The distributions of the standard library differ between its makers; its engines do not.
class ModeSource {
 public:
  explicit ModeSource(unsigned seed) : engine_(seed) {}

  Case next() {
    const int kind = whole(0, 19);
    if (kind == 8) return de_sitter();
    Case mode = kind < 14 ? black_hole(kind) : without_horizon(kind);
    mode.parameters["n"] = low(0, mode.model == "gravastar" ? 1 : 4);
    return mode;
  }

 private:
  int whole(int first, int last) {
    return first + static_cast<int>(engine_() % (last - first + 1));
  }
  /// Favours the small numbers, which are the hard ones for an asymptotic series.
  int low(int first, int last) {
    const int one = whole(first, last);
    return std::min(one, whole(first, last));
  }
  Decimal thousandths(int first, int last) { return Decimal("0.001") * whole(first, last); }

  /// A lowest level that leaks both ways, of small l since others converge slowly. It is lost over
  /// the outer barrier near Lambda = (mu / (l + 1))^6 / 9.
  Case de_sitter() {
    const int l = whole(0, 1);
    const Decimal mu = thousandths(130, 190) * (l + 1);
    const Decimal lambda = thousandths(50, 400) * Decimal("1e-6");
    return {"de-sitter", {{"l", l}, {"mu", mu}, {"lambda", lambda}}};
  }

  Case black_hole(int kind) {
    const int l = low(0, 8);
    Case mode{"schwarzschild", {{"l", l}, {"mu", thousandths(30, 200 * l + 220)}}};
    if (kind < 6) {
      mode.model = "kerr";
      mode.parameters.insert({{"a", thousandths(0, 990)}, {"m", whole(-l, l)}});
    } else if (kind < 8) {
      mode.model = "reissner-nordstrom";
      mode.parameters["charge"] = thousandths(0, 990);
    } else if (kind < 11) {
      mode.model = "metric";
      mode.formulas.emplace("f", kind == 9 ? "1-2*r^2/(r^2+g^2)^(3/2)" : "1-2*r^2/(r^3+2*g^2)");
      mode.parameters["g"] = thousandths(100, 700);
    }
    return mode;
  }

  Case without_horizon(int kind) {
    if (kind < 16) return {"star", {{"radius", thousandths(2252, 2400)}, {"l", whole(2, 8)}}};
    if (kind == 16) return {"wormhole", {{"throat", thousandths(2005, 2200)}, {"l", whole(2, 8)}}};
    if (kind == 17) {
      return {"potential", {{"w", thousandths(5000, 40000)}}, {{"V", "x^2*exp(-x^2/w)"}}};
    }
    if (kind == 18) return {"gravastar", {{"radius", thousandths(2002, 2100)}, {"l", whole(2, 8)}}};
    return {"gravastar",
            {{"radius", thousandths(2100, 2200)},
             {"thickness", thousandths(20, 200)},
             {"l", whole(3, 8)}}};
  }

  std::mt19937 engine_;
};

}  // namespace

std::vector<Case> random_modes(unsigned seed, int count) {
  ModeSource source(seed);
  std::vector<Case> modes(count);
  std::ranges::generate(modes, [&] { return source.next(); });
  return modes;
}

}  // namespace quasibound::report
