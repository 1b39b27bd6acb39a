#include "reproduce/literate/report.hpp"

#include <fmt/core.h>

#include "report/document/markdown.hpp"

namespace quasibound::report {
namespace {

constexpr const char* report_preface =
    R"(The paper is R. A. Konoplya, Z. Stuchlík and A. Zhidenko, *WKB approximation for quasi-bound
states and trapped modes*. A printed cell is matched if our value is within one unit of its last
digit. A cell that differs is a finding, and our value is then tested against a second calculation,
in `reproduce/independent`, that shares no model or method with the solver. Each chapter below is a
source file of the program that wrote this page: the code shown is the code that ran, and the
tables, figures and checks are what it gave. Units are $G = c = M = 1$,
the time dependence is $e^{-i\omega t}$, and overtones count from $n = 0$.)";

Table summary_of(const std::vector<WovenChapter>& chapters) {
  Table table{{"Chapter", "Outcome", "Claims", "Cells checked", "Matched", "Findings"}};
  for (const WovenChapter& chapter : chapters) {
    const Tally& cells = chapter.cells;
    const auto count = [&](int number) {
      return cells.checked() > 0 ? std::to_string(number) : "";
    };
    table.rows.push_back({fmt::format("[{}](#{})", chapter.title, anchor_of(chapter.title)),
                          chapter.failures().empty() ? "holds" : "**FAILS**",
                          std::to_string(chapter.checks.size()), count(cells.checked()),
                          count(cells.matched), count(cells.findings())});
  }
  return table;
}

}  // namespace

std::string verdict_on(const std::vector<WovenChapter>& chapters) {
  Tally cells;
  std::size_t claims = 0;
  std::size_t failures = 0;
  for (const WovenChapter& chapter : chapters) {
    cells += chapter.cells;
    claims += chapter.checks.size();
    failures += chapter.failures().size();
  }
  std::string verdict;
  if (cells.checked() > 0) {
    verdict = fmt::format("{} printed cells checked: {} matched", cells.checked(), cells.matched);
    for (const auto& [count, cause] : {std::pair{cells.cause_shown, "a cause that is shown"},
                                       {cells.cause_likely, "a likely cause"},
                                       {cells.cause_unknown, "a cause that was not found"}}) {
      if (count > 0) verdict += fmt::format(", {} differing for {}", count, cause);
    }
    verdict += cells.wrong > 0 ? fmt::format(", {} WRONG. ", cells.wrong) : ". ";
  }
  if (cells.quoted > 0) {
    verdict += fmt::format("Another {} are only quoted, and not counted. ", cells.quoted);
  }
  return verdict + (failures == 0 ? fmt::format("All {} claims hold.", claims)
                                  : fmt::format("{} of {} claims FAIL.", failures, claims));
}

Document report_of(const std::vector<WovenChapter>& chapters) {
  Document document{
      "Quasi-bound states and trapped modes: the paper, reproduced",
      {Prose{"**Verdict.** " + verdict_on(chapters)}, summary_of(chapters), Prose{report_preface}}};
  for (const WovenChapter& chapter : chapters) {
    document.blocks.emplace_back(Heading{chapter.title});
    document.blocks.insert(document.blocks.end(), chapter.blocks.begin(), chapter.blocks.end());
  }
  return document;
}

}  // namespace quasibound::report
