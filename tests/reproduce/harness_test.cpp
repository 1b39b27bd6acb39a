#include <algorithm>

#include "report/document/html.hpp"
#include "report/figure/gnuplot.hpp"
#include "reproduce/literate/weave.hpp"
#include "tests/support/check.hpp"

namespace quasibound::report {
BOOST_AUTO_TEST_SUITE(harness_test)

WovenChapter with_changed_cell(const std::string& table, const std::string& from,
                               const std::string& to) {
  Files files = embedded_files();
  const std::string path = "reference/paper/" + table + ".csv";
  std::string text(files.at(path));
  files[path] = text.replace(text.find(from), from.size(), to);
  return weave(find_chapter(table), files);
}

BOOST_AUTO_TEST_CASE(a_changed_reference_cell_turns_its_chapter_red) {
  BOOST_TEST(with_changed_cell("table2", "-6.27991e-6", "-6.27991e-6").failures().empty());
  const WovenChapter chapter = with_changed_cell("table2", "-6.27991e-6", "-6.27993e-6");
  BOOST_TEST(chapter.failures().size() == 1U);
  BOOST_TEST(chapter.cells.wrong == 1);
}

BOOST_AUTO_TEST_CASE(a_finding_does_not_excuse_another_value) {
  BOOST_TEST(with_changed_cell("table3", "1.40e-4", "1.90e-4").cells.wrong == 1);
}

/// The solver, with the frequencies of one method spoilt by these factors.
Solver spoilt(Method method, double level, double width) {
  return [=](const Case& mode, const Settings& settings) {
    Result result = solve(mode, settings);
    if (settings.method == method) {
      result.re = result.re * level;
      result.im = result.im * width;
    }
    return result;
  };
}

BOOST_AUTO_TEST_CASE(every_chapter_fails_when_its_subject_is_broken) {
  const std::map<std::string, Solver> faults{
      {"table1", spoilt(Method::frobenius, 1, 1.0001)},
      {"table2", spoilt(Method::wkb, 1.00001, 1)},
      {"table3", spoilt(Method::bohr_sommerfeld, 1, 1.01)},
      {"proofs", spoilt(Method::proved, 1, 1.0001)},
      {"figure1", spoilt(Method::automatic, 0.9, 1)},
      {"figure2", spoilt(Method::wkb, 1, 2)},
      {"wkb_frobenius", spoilt(Method::wkb, 0.998, 1)},
      {"pade_stability", spoilt(Method::wkb, 1.1, 1)},
      {"superradiance", spoilt(Method::automatic, 1, 1.02)},
      {"clouds", spoilt(Method::automatic, 1, 1.02)},
      {"widths", spoilt(Method::phase_integral, 1, 1.002)},
      {"error_estimates", spoilt(Method::phase_integral, 1, 1.0001)},
      {"black_holes", spoilt(Method::phase_integral, 1, 1.002)},
      {"wormholes", spoilt(Method::wkb, 1, 10)},
      {"compact_objects", spoilt(Method::phase_integral, 1, 1.002)},
      {"formulas", spoilt(Method::phase_integral, 1.0001, 1)},
      {"kerr_ringdown", spoilt(Method::automatic, 1, 1.000001)},
      {"ringdown", spoilt(Method::wkb, 1.001, 1)}};
  for (const ChapterEntry& entry : contents()) {
    BOOST_TEST(!weave(entry, embedded_files(), faults.at(entry.name)).failures().empty(),
               entry.name);
  }
}

BOOST_AUTO_TEST_CASE(no_chapter_holds_when_every_row_fails) {
  const Solver broken = [](const Case& /*mode*/, const Settings& /*settings*/) { return Result{}; };
  for (const ChapterEntry& entry : contents()) {
    BOOST_TEST(!weave(entry, embedded_files(), broken).failures().empty(), entry.name);
  }
}

BOOST_AUTO_TEST_CASE(a_finding_needs_the_independent_value) {
  // Of the 16 findings of this column, only the five real parts are still confirmed.
  const WovenChapter chapter =
      weave(find_chapter("table3"), embedded_files(), spoilt(Method::direct, 1, 1.2));
  BOOST_TEST(chapter.cells.cause_shown == 5);
}

BOOST_AUTO_TEST_CASE(a_chapter_that_checks_nothing_fails) {
  BOOST_TEST(!weave({"figure1", [](Chapter& /*chapter*/) {}}).failures().empty());
}

BOOST_AUTO_TEST_CASE(text_from_a_user_never_becomes_markup) {
  const std::string text = "<b>x</b> **y** $z$ [a](b) | `c`";
  const std::string page = to_html({escaped(text), {Table{{"case"}, {{escaped(text)}}}}}, {});
  BOOST_TEST(mentions(page, ">&lt;b&gt;x&lt;/b&gt; **y** $z$ [a](b) | `c`</td>"));
  BOOST_TEST(page.find("<b>") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_label_never_runs_as_a_command) {
  for (const std::string label :
       {"`echo ran`", "\"; print 1; \"", "'.system('true').'", "@macro"}) {
    const Panel panel{.title = label, .curves = {{.points = {{0, 0}, {1, 1}}}}};
    BOOST_TEST(mentions(draw({{panel}}, Picture::terminal), label));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound::report
