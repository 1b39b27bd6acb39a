// Each rank asks the first for a stretch of rows whenever it has finished one. The first rank
// writes the file, and works on a thread of its own meanwhile.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <future>
#include <thread>

#include <mpi.h>
#include <sched.h>

#include "cli/cluster.hpp"
#include "cli/command.hpp"

namespace quasibound::cli {
namespace {

constexpr int report_tag = 1;
constexpr int text_tag = 2;
constexpr int order_tag = 3;

/// The range, the failed rows and the length of the text.
using Report = std::array<std::uint64_t, 4>;
using Order = std::array<std::uint64_t, 2>;

Rows solved(const Scan& scan, RowRange range, int threads) {
  Rows all{range};
  solve_rows(scan, range, threads, [&](const Rows& rows) {
    all.text += rows.text;
    all.failed += rows.failed;
  });
  return all;
}

void work(const Scan& scan, int threads) {
  for (Rows rows;;) {
    const Report report{rows.range.first, rows.range.end, rows.failed, rows.text.size()};
    MPI_Send(report.data(), report.size(), MPI_UINT64_T, 0, report_tag, MPI_COMM_WORLD);
    MPI_Send(rows.text.data(), static_cast<int>(rows.text.size()), MPI_CHAR, 0, text_tag,
             MPI_COMM_WORLD);
    Order order{};
    MPI_Recv(order.data(), order.size(), MPI_UINT64_T, 0, order_tag, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    if (order[0] == order[1]) return;
    rows = solved(scan, {order[0], order[1]}, threads);
  }
}

Rows received_from(int rank) {
  Report report{};
  MPI_Recv(report.data(), report.size(), MPI_UINT64_T, rank, report_tag, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  Rows rows{{report[0], report[1]}, report[2], std::string(report[3], '\0')};
  MPI_Recv(rows.text.data(), static_cast<int>(report[3]), MPI_CHAR, rank, text_tag, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return rows;
}

void hand_out(const Scan& scan, RowRange range, int threads, int ranks, const RowSink& sink) {
  using namespace std::chrono_literals;
  range.end = std::min(range.end, scan.grid.size());
  // Enough stretches to even out the load, and none so long that an interruption loses much.
  const std::uint64_t length =
      std::clamp<std::uint64_t>(range.size() / (std::uint64_t{64} * ranks), 4, 4096);
  const auto next = [&] {
    const std::uint64_t first =
        std::exchange(range.first, std::min(range.first + length, range.end));
    return RowRange{first, range.first};
  };
  RowSorter sorter(range.first, sink);
  std::future<Rows> own;
  for (int others = ranks - 1; others > 0 || own.valid() || range.size() > 0;) {
    if (!own.valid() && range.size() > 0)
      own = std::async(std::launch::async, solved, std::cref(scan), next(), threads);
    int waiting = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, report_tag, MPI_COMM_WORLD, &waiting, &status);
    if (waiting != 0) {
      Rows rows = received_from(status.MPI_SOURCE);
      const RowRange stretch = next();
      const Order order{stretch.first, stretch.end};
      MPI_Send(order.data(), order.size(), MPI_UINT64_T, status.MPI_SOURCE, order_tag,
               MPI_COMM_WORLD);
      if (stretch.size() == 0) --others;
      if (rows.range.size() > 0) sorter.add(std::move(rows));
    } else if (!own.valid()) {
      std::this_thread::sleep_for(200us);
    } else if (own.wait_for(200us) == std::future_status::ready) {
      sorter.add(own.get());
    }
  }
}

/// This rank's share of the cores that it may run on. Ranks that are bound to one socket, or not at
/// all, would otherwise each start a thread for every core of it.
int own_cores() {
  cpu_set_t allowed;
  CPU_ZERO(&allowed);
  sched_getaffinity(0, sizeof allowed, &allowed);
  std::vector<int> own(CPU_SETSIZE);
  for (std::size_t core = 0; core < own.size(); ++core)
    own[core] = CPU_ISSET(core, &allowed) ? 1 : 0;
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  std::vector<int> users(own.size());
  MPI_Allreduce(own.data(), users.data(), CPU_SETSIZE, MPI_INT, MPI_SUM, node);
  MPI_Comm_free(&node);
  double share = 0;
  for (std::size_t core = 0; core < own.size(); ++core)
    share += own[core] == 1 ? 1.0 / users[core] : 0;
  return std::max(1, static_cast<int>(std::lround(share)));
}

}  // namespace

int run_on_cluster(const Scan& scan, int threads,
                   const std::function<int(const RowSolver&)>& lead) {
  if (!std::getenv("OMPI_COMM_WORLD_SIZE") && !std::getenv("PMIX_RANK") &&
      !std::getenv("PMI_RANK")) {
    return lead(
        [&](RowRange range, const RowSink& sink) { solve_rows(scan, range, threads, sink); });
  }
  int provided = 0;
  int rank = 0;
  int ranks = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  int status = exit_success;
  try {
    if (provided < MPI_THREAD_FUNNELED)
      throw std::runtime_error(
          "this MPI allows no threads beside its own; use one that does, or --shard");
    if (threads == 0) threads = own_cores();
    if (rank == 0) {
      status = lead([&](RowRange range, const RowSink& sink) {
        hand_out(scan, range, threads, ranks, sink);
      });
    } else {
      work(scan, threads);
    }
  } catch (const std::exception& error) {
    tell(error.what());
    MPI_Abort(MPI_COMM_WORLD,
              dynamic_cast<const InputError*>(&error) ? exit_bad_input : exit_failure);
  }
  MPI_Finalize();
  return status;
}

}  // namespace quasibound::cli
