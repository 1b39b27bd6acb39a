#pragma once

// A chapter is one file, chapters/NAME.cpp, that defines void NAME_chapter(Chapter&). Its ///
// comments are its prose, and open with "# Title". The report shows prose and code in the order of
// the file, with each table, figure and check below the code that gave it.

#include <functional>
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

using Modes = std::vector<Case>;
using Results = std::vector<Result>;

/// The subject of the chapters. The tests put a faulty one in its place, and see them fail.
using Solver = std::function<Result(const Case&, const Settings&)>;

/// What became of printed cells of the paper.
struct Tally {
  int matched = 0;
  /// These differ, and our value is tested against an independent calculation instead.
  int cause_shown = 0;
  int cause_likely = 0;
  int cause_unknown = 0;
  int wrong = 0;
  int quoted = 0;  ///< they are not recomputed

  int findings() const { return cause_shown + cause_likely + cause_unknown; }
  int checked() const { return matched + findings() + wrong; }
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

  Chapter(const Files& files, Solver solver) : files_(&files), solver_(std::move(solver)) {}

  Result solve(const Case& mode, const Settings& settings = {}) const {
    return solver_(mode, settings);
  }
  /// On the threads that the caller of the chapter allows.
  Results solve(const Modes& modes, const Settings& settings = {}) const;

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
  Solver solver_;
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
