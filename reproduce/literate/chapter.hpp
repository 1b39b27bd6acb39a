#pragma once

// A chapter is one file, chapters/NAME.cpp, that defines void NAME_chapter(Chapter&). Its ///
// comments are its prose, and open with "# Title". The report shows prose and code in the order of
// the file, with each table, figure and check below the code that gave it.

#include <map>
#include <source_location>
#include <string>
#include <string_view>
#include <vector>

#include "quasibound/modes.hpp"
#include "report/document/document.hpp"
#include "report/document/numbers.hpp"
#include "report/embedded.hpp"

namespace quasibound::report {

/// What became of printed cells of the paper.
struct Tally {
  int matched = 0;
  int explained = 0;    ///< they differ for a known cause, and our value is tested instead
  int unexplained = 0;  ///< likewise, but the cause was not found
  int wrong = 0;
  int quoted = 0;  ///< they are not recomputed

  int checked() const { return matched + explained + unexplained + wrong; }
  Tally& operator+=(const Tally& other);
};

struct Check {
  std::string claim;
  bool holds = false;
};

/// Collects what a chapter finds. A function that shows something on behalf of its caller takes a
/// `Where` of its own and passes it on.
class Chapter {
 public:
  using Where = std::source_location;
  struct Output {
    unsigned line = 0;
    std::variant<Block, Check> content;
  };

  explicit Chapter(const Files& files = embedded_files()) : files_(&files) {}

  /// Shows a Table, an Illustration, an Attachment or computed Prose.
  void show(Block block, Where where = Where::current());
  /// States a claim, in Markdown. The chapter fails if a claim does not hold, or if it has none.
  void check(bool holds, std::string claim, Where where = Where::current());
  /// Gives the text that stands for @name@ anywhere in the prose.
  void let(const std::string& name, std::string markdown) { values_[name] = std::move(markdown); }
  void count(const Tally& cells) { cells_ += cells; }

  /// A file that was embedded, such as "reference/paper/table1.csv".
  std::string_view file(const std::string& path) const { return files_->at(path); }

  const std::vector<Output>& outputs() const { return outputs_; }
  const std::map<std::string, std::string>& values() const { return values_; }
  const Tally& cells() const { return cells_; }

 private:
  void record(std::variant<Block, Check> content, const Where& where);

  const Files* files_;
  std::vector<Output> outputs_;
  std::map<std::string, std::string> values_;
  Tally cells_;
};

struct ChapterEntry {
  std::string name;
  void (*run)(Chapter&);
};

/// The chapters, in the order of chapters/contents.txt.
const std::vector<ChapterEntry>& contents();

}  // namespace quasibound::report
