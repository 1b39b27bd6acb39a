#include "report/document/numbers.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace quasibound::report {

std::string significant(double value, int digits) {
  if (value == 0 || !std::isfinite(value)) return fmt::format("{}", value);
  const std::string scientific = fmt::format("{:.{}e}", value, digits - 1);
  const std::size_t e = scientific.find('e');
  const int exponent = std::stoi(scientific.substr(e + 1));
  constexpr int smallest_plain = -2;
  constexpr int largest_plain = 3;
  if (exponent < smallest_plain || exponent > largest_plain) {
    return fmt::format("{}e{}", scientific.substr(0, e), exponent);
  }
  return fmt::format("{:.{}f}", value, std::max(digits - 1 - exponent, 0));
}

std::string percent(double fraction) {
  if (fraction != 0 && std::abs(fraction) < 1e-4) return fmt::format("{:.3f}%", 100 * fraction);
  return significant(100 * fraction, 2) + "%";
}

}  // namespace quasibound::report
