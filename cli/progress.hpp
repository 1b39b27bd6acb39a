#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

namespace quasibound::cli {

/// One line on standard error with the rows done and the time left, if that is a terminal and the
/// scan takes more than a moment.
class Progress {
 public:
  /// Without a total it shows only the rows done.
  Progress(std::uint64_t done, std::optional<std::uint64_t> total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  void clear();
  /// Clears the line if standard output goes to the terminal too.
  void make_way_for_output();
  void advance(std::uint64_t rows);

 private:
  using Clock = std::chrono::steady_clock;

  bool enabled_;
  bool shares_terminal_;
  bool shown_ = false;
  std::uint64_t at_start_;
  std::uint64_t done_;
  std::optional<std::uint64_t> total_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point updated_ = started_;
};

}  // namespace quasibound::cli
