// Seeded random Kerr modes, each solved by itself: a up to 0.999, l up to 8, any m, n up to 30, and
// mu up to (l + 1)/2. Over half of them lie above the barrier.

#include <algorithm>
#include <cmath>
#include <ctime>
#include <random>

#include <benchmark/benchmark.h>

#include "spectra/request/request.hpp"
#include "spectra/solve/solve.hpp"

namespace quasibound {
namespace {

std::vector<Case> random_kerr_modes() {
  constexpr int count = 2000;
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same rows in every run
  const auto whole = [&](int low, int high) {
    return low + static_cast<int>(random() % (high - low + 1));
  };
  std::vector<Case> modes;
  for (int k = 0; k < count; ++k) {
    const int l = whole(0, 8);
    modes.push_back({"kerr",
                     {{"a", whole(0, 999) / 1e3},
                      {"mu", whole(1, 500 * (l + 1)) / 1e3},
                      {"l", l},
                      {"m", whole(-l, l)},
                      {"n", whole(0, 30)}}});
  }
  return modes;
}

double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

/// solve(), with a kernel of choice.
Result solved_with(const heun::Kernel& kernel, const Case& mode) {
  const Case complete = completed(mode);
  std::optional<Result> quick;
  fast_results({&complete, 1}, {}, {&quick, 1}, kernel);
  return quick ? std::move(*quick) : general_result(complete, {});
}

/// A row's time is its least of all rounds.
void time_random_kerr(benchmark::State& state, const heun::Kernel& kernel) {
  const std::vector<Case> modes = random_kerr_modes();
  std::vector<double> seconds(modes.size(), HUGE_VAL);
  int unanswered = 0;
  for ([[maybe_unused]] auto round : state) {
    unanswered = 0;
    for (std::size_t k = 0; k < modes.size(); ++k) {
      const double start = thread_seconds();
      unanswered += solved_with(kernel, modes[k]).status == Status::ok ? 0 : 1;
      seconds[k] = std::min(seconds[k], thread_seconds() - start);
    }
  }
  std::ranges::sort(seconds);
  state.counters["median"] = seconds[seconds.size() / 2];
  state.counters["percentile_99"] = seconds[seconds.size() * 99 / 100];
  state.counters["worst"] = seconds.back();
  state.counters["unanswered"] = unanswered;
}

void add_random_kerr() {
  for (const heun::Kernel& kernel : heun::kernels()) {
    benchmark::RegisterBenchmark(("random_kerr/" + std::string(kernel.name)).c_str(),
                                 time_random_kerr, kernel)
        ->Iterations(3)
        ->Repetitions(1);
  }
}

[[maybe_unused]] const bool random_kerr_added = (add_random_kerr(), true);

}  // namespace
}  // namespace quasibound
