#include "spectra/solve/parallel.hpp"

#include <algorithm>
#include <thread>
#include <utility>

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>
#include <sched.h>

#include "spectra/request/host.hpp"
#include "spectra/request/limits.hpp"
#include "spectra/request/request.hpp"

namespace quasibound {
namespace {

/// The threads that with_threads has allowed and no loop has started yet; else 0. Starting oneTBB
/// takes longer than a short scan, so it waits for a loop that has work to share.
thread_local int unstarted_threads = 0;

class UnstartedThreads {
 public:
  explicit UnstartedThreads(int count) : outer_(std::exchange(unstarted_threads, count)) {}
  UnstartedThreads(const UnstartedThreads&) = delete;
  UnstartedThreads& operator=(const UnstartedThreads&) = delete;
  ~UnstartedThreads() { unstarted_threads = outer_; }

 private:
  int outer_;
};

/// Those that this thread may run on. oneTBB's own count first surveys the whole machine.
int allowed_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

/// Calls `task` for each index: in turn, or through `shared_loop`, which takes it as its body.
template <class Task, class Loop>
void run_loop(std::uint64_t count, const Task& task, const Loop& shared_loop) {
  const auto body = [&](std::uint64_t index) {
    prepare_thread();
    task(index);
    return index;
  };
  const int threads = unstarted_threads;
  if (count <= 1 || threads == 1) {
    for (std::uint64_t index = 0; index < count; ++index) body(index);
  } else if (threads == 0) {
    shared_loop(body);
  } else {
    const UnstartedThreads none(0);
    tbb::task_arena(threads).execute([&] { shared_loop(body); });
  }
}

}  // namespace

void with_threads(int threads, const std::function<void()>& work) {
  check_range({"threads", "", {}, Bound{0}, Bound{limits::threads}, true}, threads);
  prepare_thread();
  const int cores = allowed_cores();
  const UnstartedThreads allowed(threads == 0 ? cores : std::min(threads, cores));
  work();
}

void parallel_each(std::size_t count, const std::function<void(std::size_t)>& task) {
  run_loop(count, task, [count](const auto& body) {
    tbb::parallel_for(std::size_t{0}, count, body, tbb::simple_partitioner());
  });
}

void parallel_stream(std::uint64_t count, const std::function<void(std::uint64_t)>& task) {
  // The lead that keeps the other threads busy while one task takes far longer than the rest.
  constexpr std::size_t tasks_per_thread = 32;
  std::uint64_t next = 0;
  const auto start = [&](tbb::flow_control& control) {
    if (next == count) control.stop();
    return next++;
  };
  run_loop(count, task, [&](const auto& body) {
    tbb::parallel_pipeline(
        tasks_per_thread * tbb::this_task_arena::max_concurrency(),
        tbb::make_filter<void, std::uint64_t>(tbb::filter_mode::serial_in_order, start) &
            tbb::make_filter<std::uint64_t, std::uint64_t>(tbb::filter_mode::parallel, body) &
            tbb::make_filter<std::uint64_t, void>(tbb::filter_mode::serial_in_order,
                                                  [](std::uint64_t /*index*/) {}));
  });
}

}  // namespace quasibound
