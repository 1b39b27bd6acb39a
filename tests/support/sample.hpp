#pragma once

// Seeded random cases, the same with every standard library. QUASIBOUND_CASES sets how many a
// property test runs, and QUASIBOUND_SEED which.

#include <cmath>
#include <cstdlib>
#include <random>
#include <string>

namespace quasibound {

inline int from_environment(const char* name, int fallback) {
  const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
  return text ? std::stoi(text) : fallback;
}

inline int case_count(int quick) { return from_environment("QUASIBOUND_CASES", quick); }

class Sampler {
 public:
  explicit Sampler(int seed) : engine_(from_environment("QUASIBOUND_SEED", seed)) {}

  /// From low to high, both included.
  int whole(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  /// These have four digits, so that a case can be typed again.
  double uniform(double low, double high) { return shortened(low + (high - low) * share()); }
  double logarithmic(double low, double high) {
    return shortened(low * std::pow(high / low, share()));
  }

 private:
  double share() { return std::ldexp(static_cast<double>(engine_()), -32); }
  static double shortened(double x) {
    if (x == 0) return 0;
    const int exponent = static_cast<int>(std::floor(std::log10(std::abs(x)))) - 3;
    return std::stod(std::to_string(std::lround(x / std::pow(10.0, exponent))) + "e" +
                     std::to_string(exponent));
  }

  std::mt19937 engine_;
};

}  // namespace quasibound
