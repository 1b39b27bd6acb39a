#include "reproduce/paper/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <fmt/core.h>

#include "reproduce/paper/table_files.hpp"

namespace quasibound::report {
namespace {

/// Two more than are printed: enough to see on which side of a rounding our value falls.
int shown_digits(const Decimal& printed) { return static_cast<int>(printed.digits().size()) + 2; }

/// The independent calculation has to agree to this share of the last printed digit.
constexpr double confirming_share = 0.25;

int& count_of(Tally& tally, Evidence evidence) {
  if (evidence == Evidence::shown) return tally.cause_shown;
  return evidence == Evidence::likely ? tally.cause_likely : tally.cause_unknown;
}

std::string text_of(const Cause& cause) {
  if (cause.evidence == Evidence::none) return "not found";
  return (cause.evidence == Evidence::likely ? "likely: " : "") + cause.text;
}

const Finding* finding_at(const std::vector<Finding>& findings, const std::string& row, Part part) {
  const auto found = std::ranges::find_if(
      findings, [&](const Finding& finding) { return finding.row == row && finding.part == part; });
  return found == findings.end() ? nullptr : &*found;
}

}  // namespace

Comparison::Comparison(Chapter& chapter, std::string name, const Modes& modes)
    : chapter_(&chapter),
      name_(std::move(name)),
      modes_(modes),
      printed_(printed_table(chapter.file("reference/paper/" + name_ + ".csv"))),
      ours_(printed_) {
  bool same = printed_.rows.size() == modes.size();
  for (std::size_t row = 0; same && row < modes.size(); ++row) {
    for (std::size_t k = 0; k < printed_.key_columns(); ++k) {
      same = same && modes[row].parameters.at(printed_.columns[k]) == printed_.rows[row][k];
    }
  }
  if (!same) throw std::runtime_error("the rows of " + name_ + ".csv are not the cases computed");
}

std::size_t Comparison::index_of(const std::string& column, Part part) const {
  return printed_.column(column + "_re") + (part == Part::im ? 1 : 0);
}

Words Comparison::keys_of(std::size_t row) const {
  Words keys = printed_.rows[row];
  keys.resize(printed_.key_columns());
  return keys;
}

Words Comparison::key_header() const {
  Words header;
  for (std::size_t k = 0; k < printed_.key_columns(); ++k) {
    header.push_back(column_symbol(printed_.columns[k]));
  }
  return header;
}

std::string Comparison::part_header(const std::string& column, Part part) const {
  return column_symbol(printed_.columns[index_of(column, part)]);
}

double Comparison::second_value(const Independent& independent, std::size_t row, std::size_t index,
                                const Result& result) const {
  if (result.status == Status::failed) return NAN;
  const std::complex<double> omega = independent(modes_[row], result.omega());
  const std::string& name = printed_.columns[index];
  if (name.ends_with("_re")) return omega.real();
  return name.ends_with("_abs_im") ? -omega.imag() : omega.imag();
}

/// Counts one cell, keeps our value for the files, and returns it as it is shown.
std::string Comparison::judge(std::size_t row, std::size_t index, const Result& result,
                              const Finding* finding, double second, Tally& tally) {
  std::string& kept = ours_.rows[row][index];
  if (result.status == Status::failed) {
    ++tally.wrong;
    kept.clear();
    return "**failed:** " + escaped(result.note);
  }
  const std::string& name = printed_.columns[index];
  Decimal value = name.ends_with("_re") ? result.re : result.im;
  // A column of moduli stands for decaying modes, so a growing one must not match it.
  if (name.ends_with("_abs_im")) value = -value;
  kept = value.scientific();

  const std::string& text = printed_.rows[row][index];
  const Decimal printed(text);
  const bool matches = within_last_digit(value, printed);
  std::string shown = significant(value.to_double(), shown_digits(printed));
  if (!finding && matches) {
    ++tally.matched;
    return shown;
  }
  const double last_digit = Decimal(false, "1", printed.exponent()).to_double();
  if (finding != nullptr && !matches && finding->printed == text &&
      std::abs(value.to_double() - second) < confirming_share * last_digit) {
    ++count_of(tally, finding->cause.evidence);
    return "**" + shown + "**";
  }
  ++tally.wrong;
  return "**" + shown + " WRONG**";
}

void Comparison::compare(const std::string& column, std::span<const Result> results,
                         const Independent& independent, const std::vector<Finding>& findings,
                         Where where) {
  Table table{key_header()};
  for (const Part part : {Part::re, Part::im}) {
    table.header.insert(table.header.end(), {part_header(column, part) + " printed", "ours"});
  }
  Table differences{key_header()};
  differences.header.insert(differences.header.end(),
                            {"Finding", "Printed", "Ours", "Independent", "Cause"});
  Tally tally;
  for (std::size_t row = 0; row < printed_.rows.size(); ++row) {
    Words& cells = table.rows.emplace_back(keys_of(row));
    for (const Part part : {Part::re, Part::im}) {
      const std::size_t index = index_of(column, part);
      const Finding* finding = finding_at(findings, joined(keys_of(row), ","), part);
      const std::string& printed = printed_.rows[row][index];
      const double second = finding ? second_value(independent, row, index, results[row]) : NAN;
      const std::string ours = judge(row, index, results[row], finding, second, tally);
      cells.insert(cells.end(), {printed, ours});
      if (!finding) continue;
      Words& difference = differences.rows.emplace_back(keys_of(row));
      difference.insert(difference.end(),
                        {part_header(column, part), printed, ours,
                         significant(second, shown_digits(printed)), text_of(finding->cause)});
    }
  }
  chapter_->show(table, where);
  if (!findings.empty()) chapter_->show(differences, where);

  std::string claim = fmt::format("{}: {} of {} cells match to one unit of the last digit",
                                  column_title(column), tally.matched, tally.checked());
  if (!findings.empty()) {
    claim +=
        fmt::format(", and {} the value that an independent calculation gives",
                    findings.size() == 1 ? "the finding has"
                                         : fmt::format("the {} findings have", findings.size()));
  }
  if (tally.wrong > 0) claim += fmt::format("; wrong: {}", tally.wrong);
  chapter_->check(tally.wrong == 0 && differences.rows.size() == findings.size(), claim + ".",
                  where);
  chapter_->count(tally);
  cells_ += tally;
}

void Comparison::quote(const Words& columns, Where where) {
  Table table{key_header()};
  for (std::size_t row = 0; row < printed_.rows.size(); ++row) table.rows.push_back(keys_of(row));
  Tally tally;
  for (const std::string& column : columns) {
    quoted_.push_back(column);
    for (const Part part : {Part::re, Part::im}) {
      table.header.push_back(column_title(column) + " " + part_header(column, part) + ", quoted");
      for (std::size_t row = 0; row < printed_.rows.size(); ++row) {
        table.rows[row].push_back(printed_.rows[row][index_of(column, part)]);
        ++tally.quoted;
      }
    }
  }
  chapter_->show(table, where);
  chapter_->count(tally);
  cells_ += tally;
}

void Comparison::save(Where where) {
  const auto cells =
      static_cast<int>(printed_.rows.size() * (printed_.columns.size() - printed_.key_columns()));
  if (cells_.checked() + cells_.quoted != cells) {
    return chapter_->check(false, "Every printed cell is either checked or quoted.", where);
  }
  chapter_->show(Attachment{name_ + ".csv", table_csv(ours_), "Our values, with every digit"},
                 where);
  chapter_->show(Attachment{name_ + ".tex", table_latex(ours_, printed_, quoted_),
                            "The same, typeset as in the paper"},
                 where);
}

}  // namespace quasibound::report
