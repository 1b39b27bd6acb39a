#include "reproduce/literate/chapter.hpp"

#include <algorithm>

#include "spectra/solve/parallel.hpp"

namespace quasibound::report {

Tally& Tally::operator+=(const Tally& other) {
  matched += other.matched;
  cause_shown += other.cause_shown;
  cause_likely += other.cause_likely;
  cause_unknown += other.cause_unknown;
  wrong += other.wrong;
  quoted += other.quoted;
  return *this;
}

Results Chapter::solve(const Modes& modes, const Settings& settings) const {
  Results results(modes.size());
  parallel_each(modes.size(), [&](std::size_t k) { results[k] = solver_(modes[k], settings); });
  return results;
}

void Chapter::show(Block block, Where where) { record(std::move(block), where); }

void Chapter::check(bool holds, std::string claim, Where where) {
  record(Check{std::move(claim), holds}, where);
}

void Chapter::record(std::variant<Block, Check> content, const Where& where) {
  // Results keep the order in which they were found, even if a loop goes back up the file.
  const unsigned reached = outputs_.empty() ? 0 : outputs_.back().line;
  outputs_.push_back({std::max<unsigned>(where.line(), reached), std::move(content)});
}

}  // namespace quasibound::report
