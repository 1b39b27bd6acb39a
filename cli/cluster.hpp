#pragma once

// The processes that share a scan. cluster/mpi.cpp implements this over MPI, and cluster/alone.cpp
// for a build without it.

#include <functional>

#include "spectra/scan/scan.hpp"

namespace quasibound::cli {

using RowSolver = std::function<void(RowRange, const RowSink&)>;

/// Calls `lead` in the first process, with a solver that hands the rows out to all of them, and
/// returns its exit status. The other processes return 0.
int run_on_cluster(const Scan& scan, int threads, const std::function<int(const RowSolver&)>& lead);

}  // namespace quasibound::cli
