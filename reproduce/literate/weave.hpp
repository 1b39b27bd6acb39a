#pragma once

// Runs a chapter, and weaves its results into its own prose and code.

#include <string>
#include <vector>

#include "reproduce/literate/chapter.hpp"

namespace quasibound::report {

struct WovenChapter {
  std::string title;
  std::vector<Block> blocks{};
  std::vector<Check> checks{};
  Tally cells{};

  /// The claims that do not hold.
  std::vector<std::string> failures() const;
};

/// An exception, a missing title, an @name@ without a value and the lack of any check each become
/// a claim that does not hold. The source is files["reproduce/chapters/NAME.cpp"].
WovenChapter weave(const ChapterEntry& entry, const Files& files = embedded_files(),
                   const Solver& solver = solve);

/// Throws InputError for an unknown name.
const ChapterEntry& find_chapter(std::string_view name);

}  // namespace quasibound::report
