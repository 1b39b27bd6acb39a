#include "reproduce/paper/table_files.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "report/document/numbers.hpp"
#include "reproduce/literate/display.hpp"

namespace quasibound::report {
namespace {

std::string latex_number(const std::string& value, const Decimal& printed) {
  if (value.empty()) return "--";
  std::string text =
      significant(Decimal(value).to_double(), static_cast<int>(printed.digits().size()));
  if (const std::size_t e = text.find('e'); e != std::string::npos) {
    text = fmt::format(R"({}\times10^{{{}}})", text.substr(0, e), text.substr(e + 1));
  }
  return "$" + text + "$";
}

std::string latex_row(const Words& cells) { return joined(cells, " & ") + " \\\\\n"; }

}  // namespace

std::string column_title(const std::string& pair) {
  static const std::map<std::string, std::string> titles{
      {"wkb", "WKB"},       {"frobenius", "Frobenius"}, {"numerical", "Numerical"},
      {"bs_low", "BS Low"}, {"bs_high", "BS High"},     {"bs_fitting", "BS Fitting"}};
  return titles.at(pair);
}

std::string column_symbol(const std::string& column) {
  if (column.ends_with("_re")) return R"($\mathrm{Re}\,\omega$)";
  if (column.ends_with("_abs_im")) return R"($\vert\mathrm{Im}\,\omega\vert$)";
  if (column.ends_with("_im")) return R"($\mathrm{Im}\,\omega$)";
  return symbol_of(column).tex;
}

std::string table_csv(const PrintedTable& ours) {
  std::string text = joined(ours.columns, ",") + "\n";
  for (const Words& row : ours.rows) text += joined(row, ",") + "\n";
  return text;
}

std::string table_latex(const PrintedTable& ours, const PrintedTable& printed,
                        const Words& quoted) {
  const std::size_t keys = ours.key_columns();
  Words titles(keys);
  for (std::size_t k = keys; k < ours.columns.size(); k += 2) {
    const std::string pair = ours.columns[k].substr(0, ours.columns[k].rfind('_'));
    titles.push_back(fmt::format(R"(\multicolumn{{2}}{{c}}{{{}{}}})", column_title(pair),
                                 std::ranges::count(quoted, pair) > 0 ? " (quoted)" : ""));
  }
  Words symbols(ours.columns.size());
  std::ranges::transform(ours.columns, symbols.begin(), column_symbol);

  std::string text = fmt::format("\\begin{{tabular}}{{{}{}}}\n\\hline\\hline\n{}{}\\hline\n",
                                 std::string(keys, 'r'), std::string(symbols.size() - keys, 'l'),
                                 latex_row(titles), latex_row(symbols));
  for (std::size_t row = 0; row < ours.rows.size(); ++row) {
    Words cells = ours.rows[row];
    for (std::size_t k = 0; k < cells.size(); ++k) {
      cells[k] = k < keys ? "$" + cells[k] + "$" : latex_number(cells[k], printed.rows[row][k]);
    }
    text += latex_row(cells);
  }
  return text + "\\hline\\hline\n\\end{tabular}\n";
}

}  // namespace quasibound::report
