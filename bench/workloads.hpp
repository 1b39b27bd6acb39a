#pragma once

// The list of scans in bench/workloads.csv.

#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace quasibound {

/// Of each scan, and of the textbook root that is their unit. A busy neighbour on a shared core
/// adds up to a half to a scan, so the least time needs many tries.
constexpr int workload_repetitions = 25;

struct Workload {
  std::string name;
  std::string budget;     ///< the most that a row may cost, in textbook roots
  std::string arguments;  ///< of `quasibound modes`, quoted as for a shell
};

inline std::vector<Workload> workloads() {
  std::ifstream file(QUASIBOUND_WORKLOADS_PATH);
  if (!file) throw std::runtime_error("cannot read " QUASIBOUND_WORKLOADS_PATH);
  std::vector<Workload> list;
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || line.starts_with('#') || line.starts_with("name,")) continue;
    Workload& workload = list.emplace_back();
    std::istringstream cells(line);
    std::getline(cells, workload.name, ',');
    std::getline(cells, workload.budget, ',');
    std::getline(cells, workload.arguments);
  }
  return list;
}

}  // namespace quasibound
