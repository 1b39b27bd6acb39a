#include <cstdlib>

#include "cli/cluster.hpp"

namespace quasibound::cli {

int run_on_cluster(const Scan& scan, int threads,
                   const std::function<int(const RowSolver&)>& lead) {
  const char* ranks = std::getenv("OMPI_COMM_WORLD_SIZE");
  if (ranks && std::string_view(ranks) != "1" && scan.range.size() >= scan.grid.size()) {
    throw InputError(
        "this build has no MPI, so every rank would repeat the whole scan; configure with "
        "-DQUASIBOUND_MPI=ON, or use --shard");
  }
  return lead([&](RowRange range, const RowSink& sink) { solve_rows(scan, range, threads, sink); });
}

}  // namespace quasibound::cli
