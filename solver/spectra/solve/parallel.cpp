#include "spectra/solve/parallel.hpp"

#include <algorithm>

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include "spectra/request/limits.hpp"
#include "spectra/request/request.hpp"

namespace quasibound {

void with_threads(int threads, const std::function<void()>& work) {
  check_range({"threads", "", {}, Bound{0}, Bound{limits::threads}, true}, threads);
  const int cores = tbb::info::default_concurrency();
  tbb::task_arena(threads == 0 ? cores : std::min(threads, cores)).execute(work);
}

void parallel_each(std::size_t count, const std::function<void(std::size_t)>& task) {
  tbb::parallel_for(std::size_t{0}, count, task, tbb::simple_partitioner());
}

void parallel_stream(std::uint64_t count, const std::function<void(std::uint64_t)>& task) {
  // The lead that keeps the other threads busy while one task takes far longer than the rest.
  constexpr std::size_t tasks_per_thread = 32;
  std::uint64_t next = 0;
  const auto start = [&](tbb::flow_control& control) {
    if (next == count) control.stop();
    return next++;
  };
  const auto run = [&](std::uint64_t index) {
    task(index);
    return index;
  };
  tbb::parallel_pipeline(
      tasks_per_thread * tbb::this_task_arena::max_concurrency(),
      tbb::make_filter<void, std::uint64_t>(tbb::filter_mode::serial_in_order, start) &
          tbb::make_filter<std::uint64_t, std::uint64_t>(tbb::filter_mode::parallel, run) &
          tbb::make_filter<std::uint64_t, void>(tbb::filter_mode::serial_in_order,
                                                [](std::uint64_t /*index*/) {}));
}

}  // namespace quasibound
