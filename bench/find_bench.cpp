// Rectangles that hold about twenty modes, with their count and their labels.

#include "quasibound/find.hpp"

#include <benchmark/benchmark.h>

namespace quasibound {
namespace {

void time_rectangle(benchmark::State& state, const Case& spacetime, const Rectangle& rectangle) {
  for ([[maybe_unused]] auto round : state) {
    const ModeList list = find(spacetime, rectangle);
    if (!list.complete) {
      state.SkipWithError(list.note.c_str());
      return;
    }
    state.counters["modes"] = static_cast<double>(list.modes.size());
  }
}

void add_rectangles() {
  const auto add = [](const std::string& name, const Case& spacetime, const Rectangle& rectangle) {
    benchmark::RegisterBenchmark(("find/" + name).c_str(), time_rectangle, spacetime, rectangle);
  };
  add("a star", {"star", {{"radius", "2.26"}, {"l", 2}}}, {"0.05", "0.88", "-0.1", 0});
  add("Schwarzschild's ringdown", {"schwarzschild", {{"l", 2}}}, {"0.05", 1, "-4.9", 0});
  add("Kerr's ringdown",
      {"kerr",
       {{"a", "0.7"}, {"l", 2}, {"m", 2}},
       {},
       {{"field", "gravitational"}, {"spectrum", "ringdown"}}},
      {"0.1", 1, "-3.7", 0});
  add("Kerr's bound levels", {"kerr", {{"a", "0.9"}, {"mu", "0.3"}, {"l", 1}, {"m", 1}}},
      {"0.29", "0.29997", "-0.001", "0.001"});
}

[[maybe_unused]] const bool rectangles_added = (add_rectangles(), true);

}  // namespace
}  // namespace quasibound
