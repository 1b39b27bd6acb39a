// Proofs at 30 digits, each with the search for its candidate.

#include <benchmark/benchmark.h>

#include "quasibound/modes.hpp"

namespace quasibound {
namespace {

void time_proof(benchmark::State& state, const Case& mode) {
  for ([[maybe_unused]] auto round : state) {
    const Result result = solve(mode, {.method = Method::proved, .digits = 30});
    if (result.status != Status::ok) {
      state.SkipWithError(result.note.c_str());
      return;
    }
  }
}

void add_proofs() {
  const std::map<std::string, Case> modes{
      {"Kerr level", {"kerr", {{"a", "0.9"}, {"mu", "0.3"}, {"l", 1}, {"m", 1}}}},
      {"Kerr level of width 1e-24", {"kerr", {{"a", "0.99"}, {"mu", "0.1"}, {"l", 3}, {"m", 3}}}},
      {"Schwarzschild ringdown", {"schwarzschild", {{"l", 2}}, {}, {{"spectrum", "ringdown"}}}},
      {"star", {"star", {{"radius", "2.26"}, {"l", 2}}}}};
  for (const auto& [name, mode] : modes)
    benchmark::RegisterBenchmark(("proof/" + name).c_str(), time_proof, mode);
}

[[maybe_unused]] const bool proofs_added = (add_proofs(), true);

}  // namespace
}  // namespace quasibound
