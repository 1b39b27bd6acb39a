// The scans of bench/workloads.csv and the whole reproduction, each as a process of its own. What
// is timed is the processor time of that process, from its start to its exit.

#include <cstdio>
#include <stdexcept>

#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <wordexp.h>

#include "bench/workloads.hpp"
#include "methods/heun/kernel.hpp"

namespace quasibound {
namespace {

/// Runs the program with one kernel and no shell around it. Returns its processor time in seconds,
/// and throws if it fails, as it does when a single row fails.
double processor_seconds(const std::string& arguments, std::string_view kernel,
                         const std::string& output) {
  const std::string command = fmt::format("'{}' {}", QUASIBOUND_PROGRAM_PATH, arguments);
  wordexp_t words{};
  if (wordexp(command.c_str(), &words, WRDE_NOCMD) != 0) {
    throw std::runtime_error("cannot split " + command);
  }
  std::string choice = fmt::format("QUASIBOUND_SIMD={}", kernel);
  std::vector<char*> environment{choice.data()};
  for (char** entry = environ; *entry; ++entry) environment.push_back(*entry);
  environment.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int refusal =
      posix_spawn(&child, words.we_wordv[0], &actions, nullptr, words.we_wordv, environment.data());
  posix_spawn_file_actions_destroy(&actions);
  wordfree(&words);
  int status = 0;
  rusage usage{};
  if (refusal != 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
    throw std::runtime_error("this failed: " + command);
  }
  const auto seconds = [](timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) * 1e-6;
  };
  return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

/// Of a CSV file, without its comments and its header.
int rows_in(const std::string& path) {
  std::ifstream file(path);
  int rows = -1;
  for (std::string line; std::getline(file, line);) rows += line.starts_with('#') ? 0 : 1;
  return rows;
}

void time_workload(benchmark::State& state, const Workload& workload, std::string_view kernel) try {
  const std::string output = QUASIBOUND_PROGRAM_PATH "-workload.csv";
  const std::string arguments = "modes " + workload.arguments + " --threads 1 --format csv";
  for ([[maybe_unused]] auto round : state) {
    state.SetIterationTime(processor_seconds(arguments, kernel, output));
  }
  state.counters["modes"] = rows_in(output);
  std::remove(output.c_str());
} catch (const std::runtime_error& error) {
  state.SkipWithError(error.what());
}

void reproduce_whole(benchmark::State& state) try {
  for ([[maybe_unused]] auto round : state) {
    state.SetIterationTime(processor_seconds("reproduce --threads 1 --out '" QUASIBOUND_PROGRAM_PATH
                                             "-report'",
                                             heun::chosen_kernel().name, "/dev/null"));
  }
} catch (const std::runtime_error& error) {
  state.SkipWithError(error.what());
}

void add_workloads() {
  for (const Workload& workload : workloads()) {
    for (const heun::Kernel& kernel : heun::kernels()) {
      benchmark::RegisterBenchmark(
          fmt::format("workload/{}/{}", workload.name, kernel.name).c_str(), time_workload,
          workload, kernel.name)
          ->UseManualTime()
          ->Iterations(1)
          ->Repetitions(workload_repetitions);
    }
  }
}

BENCHMARK(reproduce_whole)->UseManualTime()->Iterations(1)->Repetitions(2);
[[maybe_unused]] const bool workloads_added = (add_workloads(), true);

}  // namespace
}  // namespace quasibound
