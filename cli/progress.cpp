#include "cli/progress.hpp"

#include <cstdio>
#include <utility>

#include <fmt/core.h>
#include <unistd.h>

namespace quasibound::cli {

Progress::Progress(std::uint64_t done, std::optional<std::uint64_t> total)
    : enabled_(isatty(STDERR_FILENO) == 1),
      shares_terminal_(isatty(STDOUT_FILENO) == 1),
      at_start_(done),
      done_(done),
      total_(total) {}

void Progress::clear() {
  if (std::exchange(shown_, false)) std::fputs("\r\033[K", stderr);
}

void Progress::make_way_for_output() {
  if (shares_terminal_) clear();
}

void Progress::advance(std::uint64_t rows) {
  using namespace std::chrono_literals;
  done_ += rows;
  const Clock::time_point now = Clock::now();
  if (!enabled_ || now - updated_ < 300ms) return;
  updated_ = now;
  std::string line = fmt::format("\r\033[K{} rows", done_);
  if (total_) {
    const double pace = std::chrono::duration<double>(now - started_).count() /
                        static_cast<double>(done_ - at_start_);
    const auto left = static_cast<long>(pace * static_cast<double>(*total_ - done_)) + 1;
    line = fmt::format("\r\033[K{} of {} rows, {}:{:02}:{:02} left", done_, *total_, left / 3600,
                       left / 60 % 60, left % 60);
  }
  std::fputs(line.c_str(), stderr);
  shown_ = true;
}

}  // namespace quasibound::cli
