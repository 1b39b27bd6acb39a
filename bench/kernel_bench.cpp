// The kernel of the quick route for each instruction set, beside a loop of bare multiply-adds.

#include <benchmark/benchmark.h>

#include "bench/counted.hpp"
#include "methods/heun/kernel_body.hpp"

namespace quasibound::heun {
namespace {

void time_kernel(benchmark::State& state, const Kernel& kernel) {
  constexpr int count = 352;
  std::vector<Task<double>> tasks(count);
  for (int k = 0; k < count; ++k)
    tasks[k] = {HeunFamily<double>::of(0.9, 0, 0.05 + 0.001 * k, 1, 1)};
  std::vector<SeriesOutcome> results(count);
  for ([[maybe_unused]] auto round : state) kernel.sum_series(tasks.data(), results.data(), count);
  Counted::operations = 0;
  KernelBody<Counted>::sum_series(tasks.data(), results.data(), count);
  state.counters["modes"] = count;
  state.counters["operations"] = Counted::operations;
}

void time_peak(benchmark::State& state, const Kernel& kernel) {
  double multiply_adds = 0;
  for ([[maybe_unused]] auto round : state) multiply_adds = kernel.spin(100'000);
  state.counters["operations"] = 2 * multiply_adds;
}

void add_kernels() {
  for (const Kernel& kernel : kernels()) {
    benchmark::RegisterBenchmark(("kernel/" + std::string(kernel.name)).c_str(), time_kernel,
                                 kernel);
    benchmark::RegisterBenchmark(("kernel_peak/" + std::string(kernel.name)).c_str(), time_peak,
                                 kernel);
  }
}

[[maybe_unused]] const bool kernels_added = (add_kernels(), true);

}  // namespace
}  // namespace quasibound::heun
