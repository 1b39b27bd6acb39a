// Each method through the library, on one thread.

#include <cmath>

#include <benchmark/benchmark.h>

#include "reproduce/accuracy/errors.hpp"
#include "reproduce/paper/tables.hpp"
#include "spectra/request/names.hpp"

namespace quasibound {
namespace {

/// Times the modes, and records the digits of Im omega that the last one has right.
void time_modes(benchmark::State& state, const std::vector<Case>& modes, const Settings& settings) {
  std::vector<Result> results(modes.size());
  for ([[maybe_unused]] auto round : state) {
    for (std::size_t k = 0; k < modes.size(); ++k) results[k] = solve(modes[k], settings);
  }
  if (results.back().status == Status::failed)
    return state.SkipWithError(results.back().note.c_str());
  const Result exact = solve(modes.back(), {.digits = std::min(settings.digits, 100) + 4});
  state.counters["modes"] = static_cast<double>(modes.size());
  state.counters["digits"] = std::min<double>(
      settings.digits, -std::log10(std::abs(report::width_error(results.back(), exact))));
}

void add(const std::string& name, const std::vector<Case>& modes, const Settings& settings) {
  benchmark::RegisterBenchmark(name.c_str(), time_modes, modes, settings);
}

Case schwarzschild_at(double mu) { return {"schwarzschild", {{"mu", mu}, {"l", 1}}}; }

void add_methods() {
  const std::vector<Case> kerr{report::table2_cases().back()};
  const std::vector<Case> hole{schwarzschild_at(0.3)};
  add("cold", kerr, {});
  for (const std::string& name : method_names())
    add("method/" + name, hole, {.method = method_named(name)});
  for (const Method method : {Method::automatic, Method::frobenius, Method::direct}) {
    for (const int digits : {6, 10, 20, 50, 100, 200}) {
      add("digits/" + name_of(method) + '/' + std::to_string(digits), hole,
          {.method = method, .digits = digits});
    }
  }
  add("fifty/2", {schwarzschild_at(0.02)}, {.digits = 50});
  add("fifty/30", hole, {.digits = 50});
  for (const int degree : {2, 4, 8, 16, 32, 64}) {
    add("order/wkb/" + std::to_string(2 * degree), hole,
        {.method = Method::wkb, .pade = PadeOrder{degree, degree}});
  }
  std::vector<Case> scan;
  for (int k = 5; k <= 40; ++k) scan.push_back(schwarzschild_at(k / 100.0));
  add("wkb_scan/tuned", scan, {.method = Method::wkb});
  add("wkb_scan/mpfr", scan, {.method = Method::wkb, .digits = 50, .arithmetic = Arithmetic::mpfr});
}

void add_typed_twins() {
  const auto add_pair = [](const Case& built_in, const Case& typed) {
    for (const Method method : {Method::automatic, Method::wkb, Method::direct}) {
      const std::string name = built_in.model + '/' + name_of(method);
      add("built_in/" + name, {built_in}, {.method = method});
      add("typed/" + name, {typed}, {.method = method});
    }
  };
  add_pair({"reissner-nordstrom", {{"charge", 0.6}, {"mu", 0.3}, {"l", 1}}},
           {"metric", {{"mu", 0.3}, {"l", 1}}, {{"f", "1-2/r+0.36/r^2"}}});
  add_pair({"de-sitter", {{"lambda", 3e-7}, {"mu", 0.25}, {"l", 1}}},
           {"metric", {{"mu", 0.25}, {"l", 1}}, {{"f", "1-2/r-1e-7*r^2"}}});
  add_pair({"wormhole", {{"throat", 2.05}, {"l", 5}, {"n", 1}}},
           {"metric",
            {{"l", 5}, {"n", 1}},
            {{"f", "1-2/sqrt(r^2+2.05^2)"}, {"areal", "sqrt(r^2+2.05^2)"}}});
}

void paper_tables(benchmark::State& state) {
  for ([[maybe_unused]] auto round : state) benchmark::DoNotOptimize(report::solve_paper_tables(1));
}

BENCHMARK(paper_tables);
[[maybe_unused]] const bool methods_added = (add_methods(), add_typed_twins(), true);

}  // namespace
}  // namespace quasibound
