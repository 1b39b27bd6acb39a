#include "spectra/scan/scan.hpp"

#include <algorithm>
#include <mutex>
#include <queue>

#include "spectra/scan/find_rows.hpp"
#include "spectra/solve/parallel.hpp"
#include "spectra/solve/solve.hpp"

namespace quasibound {
namespace {

/// The rows of a block that share their settings.
struct Batch {
  Settings settings;
  std::vector<Case> modes{};
  std::vector<std::size_t> places{};
};

/// The jobs of a block, with the results that are to be had at once.
class Block {
 public:
  void solve(const Grid& grid, RowRange range) {
    jobs_.resize(range.size());
    results_.assign(range.size(), std::nullopt);
    std::vector<Batch> batches;
    Grid::Cursor cursor(grid);
    for (std::size_t k = 0; k < jobs_.size(); ++k) {
      bool sound = false;
      try {
        jobs_[k] = cursor.seek(range.first + k);
        if (cursor.is_unchecked() && (range.first + k) % grid.rows_per_case() == 0)
          cursor.check_late_row();
        sound = true;
        cursor.check();
        batch_for(jobs_[k].settings, batches).places.push_back(k);
      } catch (const InputError& error) {
        if (cursor.is_unchecked() && !sound) throw;
        jobs_[k] = cursor.job();
        results_[k] = Result{.note = error.what()};
      }
    }
    for (Batch& batch : batches) solve_batch(batch);
  }

  const Job& job(std::size_t k) const { return jobs_[k]; }
  const std::optional<Result>& result(std::size_t k) const { return results_[k]; }

 private:
  static Batch& batch_for(const Settings& settings, std::vector<Batch>& batches) {
    for (Batch& batch : batches) {
      if (batch.settings == settings) return batch;
    }
    return batches.emplace_back(Batch{settings});
  }

  void solve_batch(Batch& batch) {
    batch.modes.reserve(batch.places.size());
    for (const std::size_t k : batch.places) batch.modes.push_back(std::move(jobs_[k].mode));
    std::vector<std::optional<Result>> quick(batch.modes.size());
    fast_results(batch.modes, batch.settings, quick);
    for (std::size_t k = 0; k < quick.size(); ++k) {
      jobs_[batch.places[k]].mode = std::move(batch.modes[k]);
      results_[batch.places[k]] = std::move(quick[k]);
    }
  }

  std::vector<Job> jobs_;
  std::vector<std::optional<Result>> results_;
};

class Scanner {
 public:
  Scanner(const Scan& scan, RowRange range, const RowSink& sink)
      : scan_(scan), range_(range), sorter_(range.first, sink) {}

  void run_block(std::uint64_t first) {
    const RowRange whole{first, std::min(first + block_rows, range_.end)};
    // Assigning to a Case that was used before allocates nothing.
    thread_local Block block;
    block.solve(scan_.grid, whole);
    std::size_t queued = 0;
    Rows rows{{first, first}};
    while (rows.range.end < whole.end) {
      const std::uint64_t row = rows.range.end;
      if (const auto& result = block.result(row - first)) {
        append(block.job(row - first), *result, rows);
      } else {
        deliver(std::exchange(rows, {{row + 1, row + 1}}));
        const std::lock_guard lock(queue_mutex_);
        queue_.push(row);
        ++queued;
      }
    }
    deliver(std::move(rows));
    parallel_each(queued, [this](std::size_t /*turn*/) { run_earliest_row(); });
  }

  void run_rectangle(std::uint64_t row) { deliver(found_rows(scan_, row)); }

 private:
  void run_earliest_row() {
    std::unique_lock lock(queue_mutex_);
    Rows rows{{queue_.top(), queue_.top()}};
    queue_.pop();
    lock.unlock();
    const Job job = scan_.grid.job(rows.range.first);
    append(job, result_of(job), rows);
    deliver(std::move(rows));
  }

  /// In a scan of many rows, no one of them stops the others.
  Result result_of(const Job& job) const {
    try {
      return general_result(job.mode, job.settings);
    } catch (const std::exception& error) {
      if (scan_.grid.known_size() == 1) throw;
      return {.note = error.what()};
    }
  }

  void append(const Job& job, const Result& result, Rows& rows) const {
    ++rows.range.end;
    if (result.status == Status::failed) ++rows.failed;
    scan_.format.append_job(job, rows.text);
    scan_.format.append_result(job, result, rows.range.end == scan_.end(), rows.text);
  }

  void deliver(Rows rows) {
    if (rows.range.size() == 0) return;
    const std::lock_guard lock(sorter_mutex_);
    sorter_.add(std::move(rows));
  }

  const Scan& scan_;
  RowRange range_;
  std::mutex queue_mutex_;
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> queue_;
  std::mutex sorter_mutex_;
  RowSorter sorter_;
};

}  // namespace

RowRange shard_of(std::uint64_t rows, std::uint64_t index, std::uint64_t count) {
  const auto start = [&](std::uint64_t k) {
    return k * (rows / count) + std::min(k, rows % count);
  };
  return {start(index), start(index + 1)};
}

void RowSorter::add(Rows rows) {
  const std::uint64_t first = rows.range.first;
  early_.emplace(first, std::move(rows));
  // Rows that the sink refuses leave a gap, so that nothing later is written behind a torn line.
  while (!early_.empty() && early_.begin()->first == next_) {
    const auto ready = early_.extract(early_.begin());
    sink_(ready.mapped());
    next_ = ready.mapped().range.end;
  }
}

void solve_rows(const Scan& scan, RowRange range, int threads, const RowSink& sink) {
  while (range.size() > 0) {
    const RowRange page{range.first, std::min(range.end, scan.grid.turn_to(range.first))};
    if (page.end <= page.first) return;
    Scanner scanner(scan, page, sink);
    with_threads(threads, [&] {
      if (scan.rectangle) {
        parallel_stream(page.size(),
                        [&](std::uint64_t k) { scanner.run_rectangle(page.first + k); });
      } else {
        parallel_stream((page.size() - 1) / block_rows + 1,
                        [&](std::uint64_t k) { scanner.run_block(page.first + k * block_rows); });
      }
    });
    range.first = page.end;
  }
}

}  // namespace quasibound
