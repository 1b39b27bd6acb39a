#include "validation/reference/journal.hpp"

#include <fmt/core.h>

#include "spectra/request/names.hpp"
#include "validation/claims.hpp"

namespace quasibound::report {
namespace {

/// A line is: case, check, re, im, and this mark, without which it was cut short.
constexpr std::string_view whole_line_mark = "done";

}  // namespace

Journal::Journal(std::filesystem::path file) : file_(std::move(file)) {
  std::ifstream in(file_);
  for (std::string line; std::getline(in, line);) {
    const std::vector<std::string_view> cells = split(line, '\t');
    if (cells.size() != 5 || cells[4] != whole_line_mark) continue;
    const Status status = cells[1] == no_mode_check ? Status::failed : Status::ok;
    earlier_[std::string(cells[0])] = {{status, cells[2], cells[3]}, std::string(cells[1])};
  }
  out_.open(file_, std::ios::app);
  append("\n");
}

ConfirmedMode Journal::mode(const Case& mode) {
  const std::string key = case_text(mode);
  if (const auto known = earlier_.find(key); known != earlier_.end()) return known->second;
  ConfirmedMode found = confirmed_mode(mode);
  // A mode that could not be confirmed is tried again, so that the next run names it too.
  if (!found.check.empty()) {
    append(fmt::format("{}\t{}\t{}\t{}\t{}\n", key, found.check, found.result.re.scientific(),
                       found.result.im.scientific(), whole_line_mark));
  }
  return found;
}

void Journal::append(const std::string& text) {
  const std::lock_guard lock(guard_);
  if (!(out_ << text << std::flush)) throw std::runtime_error("cannot write " + file_.native());
}

}  // namespace quasibound::report
