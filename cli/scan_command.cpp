#include "cli/scan_command.hpp"

#include <csignal>

#include <fmt/core.h>
#include <unistd.h>

#include "cli/case_options.hpp"
#include "cli/cluster.hpp"
#include "cli/progress.hpp"
#include "spectra/scan/scan_file.hpp"

namespace quasibound::cli {
namespace {

RowRange range_of_shard(const Arguments& arguments, const Grid& grid) {
  const auto shard = arguments.value("shard");
  if (!shard) return every_row;
  const std::vector<std::string_view> parts = split(*shard, '/');
  if (parts.size() != 2)
    throw InputError("--shard takes i/N with 1 <= i <= N, not " + in_quotes(*shard));
  const Decimal count = parse_value({"shard", "", {}, Bound{1}, Bound{1'000'000}, true}, parts[1]);
  const Decimal index = parse_value({"shard", "", {}, Bound{1}, Bound{count}, true}, parts[0]);
  return shard_of(grid.size(), std::llround(index.to_double()) - 1,
                  std::llround(count.to_double()));
}

/// Everything that decides the rows. Those of an input table are compared one by one anyway.
std::string request_of(const Arguments& arguments) {
  std::string text;
  for (const auto& [name, value] : arguments.given) {
    if (name == "columns" || name == "threads" || name == "output" || name == "resume" ||
        name == "format")
      continue;
    text += fmt::format("{} {}\n", name, value);
  }
  return text + "format " + format_names().at(static_cast<std::size_t>(format_of(arguments))) +
         '\n';
}

extern "C" void on_interruption(int signal) {
  constexpr std::string_view hint =
      "\nquasibound: interrupted; the same command with --resume goes on\n";
  [[maybe_unused]] const auto written = write(STDERR_FILENO, hint.data(), hint.size());
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// A rectangle without modes has no row that could say so.
void tell_count(std::uint64_t cases, std::uint64_t refused) {
  if (cases == 1 && refused == 0) tell("the count was met: every mode of the rectangle is listed");
  if (cases > 1) tell(fmt::format("the count was met in {} of {} cases", cases - refused, cases));
}

}  // namespace

int run_scan(const Arguments& arguments, const std::optional<Rectangle>& rectangle) {
  const std::string output = arguments.value("output").value_or("-");
  const bool resume = arguments.has("resume");
  if (const auto input = arguments.value("input")) ScanFile::check_spares(*input, output);
  Grid grid = grid_of(arguments, resume && ScanFile::was_surveyed(output));
  if (rectangle) grid.make_room_for_labels();
  const Scan scan{grid, RowFormat(grid, format_of(arguments)), range_of_shard(arguments, grid),
                  rectangle};
  return run_on_cluster(scan, threads_of(arguments), [&](const RowSolver& solve) {
    ScanFile file(scan, output, request_of(arguments), resume);
    if (file.is_resumable()) std::signal(SIGINT, on_interruption);
    Progress progress(
        file.remaining().first - scan.range.first,
        grid.known_size() ? std::optional(scan.end() - scan.range.first) : std::nullopt);
    try {
      solve(file.remaining(), [&](const Rows& rows) {
        if (!file.is_resumable()) progress.make_way_for_output();
        file.add(rows);
        progress.advance(rows.range.size());
      });
      file.finish();
    } catch (const WriteError& error) {
      if (!file.is_resumable()) throw;
      throw WriteError(error.what() + std::string("; the same command with --resume goes on"));
    }
    progress.clear();
    if (rectangle) tell_count(scan.end() - scan.range.first, file.failed());
    return file.failed() == 0 ? exit_success : exit_failure;
  });
}

std::vector<Option> scan_options(std::initializer_list<Option> own) {
  std::vector<Option> options = case_options(own);
  options.insert(
      options.end(),
      {{"input", "FILE", "a table with one case in each row, its columns named as the options"},
       columns_option(),
       threads_option(),
       format_option(),
       {"output", "FILE", "write to this file, which is replaced once the scan is whole"},
       {"resume", "", "finish the file that an interrupted scan left"},
       {"shard", "i/N", "only part i of N consecutive parts, counted from 1"}});
  return options;
}

}  // namespace quasibound::cli
