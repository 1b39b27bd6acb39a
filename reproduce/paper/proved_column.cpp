#include "reproduce/paper/proved_column.hpp"

#include "reproduce/literate/display.hpp"
#include "reproduce/paper/printed_table.hpp"

namespace quasibound::report {

ProvedColumn::ProvedColumn(const Chapter& chapter, const std::string& name,
                           const std::string& column, const Results& proofs) {
  const PrintedTable printed = printed_table(chapter.file("reference/paper/" + name + ".csv"));
  const auto keys = static_cast<std::ptrdiff_t>(printed.key_columns());
  const std::size_t re_column = printed.column(column + "_re");
  const bool unsigned_widths = printed.columns.at(re_column + 1).ends_with("abs_im");
  for (std::ptrdiff_t k = 0; k < keys; ++k)
    table.header.push_back(symbol_of(printed.columns[k]).tex);
  table.header.insert(table.header.end(),
                      {"Re $\\omega$", "within", "printed", "Im $\\omega$", "within", "printed"});
  for (std::size_t row = 0; row < printed.rows.size(); ++row) {
    const Result& proof = proofs.at(row);
    const Words key(printed.rows[row].begin(), printed.rows[row].begin() + keys);
    Words& cells = table.rows.emplace_back(key);
    const auto judge = [&](const char* part, const Decimal& value, const Decimal& error,
                           const std::string& text) {
      const Decimal claimed = text;
      const Decimal unit(false, "1", claimed.exponent());
      const Decimal distance = abs(value - claimed);
      std::string verdict = ", undecided";
      if (proof.status == Status::ok && distance + error <= unit) {
        ++confirmed;
        verdict = "";
      } else if (proof.status == Status::ok && distance - error > unit) {
        refuted.push_back(joined(key, ",") + ", " + part);
        verdict = ", **refuted**";
      }
      cells.insert(cells.end(), {value.scientific(), error.scientific(), text + verdict});
    };
    judge("Re", proof.re, proof.re_error, printed.rows[row][re_column]);
    judge("Im", proof.im, proof.im_error,
          (unsigned_widths ? "-" : "") + printed.rows[row][re_column + 1]);
  }
}

}  // namespace quasibound::report
