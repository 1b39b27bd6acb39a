#include "spectra/tables/reading/table_watch.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "spectra/request/cell_number.hpp"

namespace quasibound {
namespace {

/// The name before an = or a colon and the number after it, as in "Modes for l = 2".
std::optional<std::pair<std::string, Decimal>> statement_at(std::string_view text,
                                                            std::size_t sign) {
  constexpr std::size_t reach = 100;
  const std::size_t start = sign - std::min(sign, reach);
  const std::string_view before = trimmed(text.substr(start, sign - start));
  const std::string_view after = trimmed(text.substr(sign + 1, reach));
  const std::string_view name = before.substr(before.find_last_of(" \t,;#%(\"=") + 1);
  std::string_view value = after.substr(0, after.find_first_of(" \t;)$\""));
  while (value.ends_with(',') || value.ends_with('.')) value.remove_suffix(1);
  auto number = cell_number(value);
  if (!number) number = cell_number(value.substr(0, value.find(',')));
  if (!number) return std::nullopt;
  return std::pair(std::string(name), number->re);
}

bool has_default(const Model& model, std::string_view name) {
  const auto found = std::ranges::find(model.parameters, name, &Parameter::name);
  return found != model.parameters.end() && found->fallback;
}

}  // namespace

void TableWatch::see(const TableRow& row, const TableOptions& options, const TableInput& input) {
  for (const Remark& remark : row.remarks) {
    if (!options.is_settled) see_remark(remark, row, options, input);
  }
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    const ColumnName& column = row.header->columns[k];
    const std::string& cell = row.cells[k];
    const auto announce = [&](const std::string& what) {
      if (announced_.insert(column.typed + what).second)
        options.notify(cell_fault(row, k, input, what).what());
    };
    if (column.role == ColumnRole::bystander) continue;
    see_mark(row, k, input);
    if (column.role == ColumnRole::option && is_blank_cell(cell) &&
        has_default(model_of(row, options, input), column.usual))
      announce("an empty cell, here and below, is taken as the default");
    if (cell.find('/') != std::string::npos && cell_number(cell).value_or(CellNumber{}).rounded)
      announce(fmt::format("a fraction, here and below, is rounded to {} digits", fraction_digits));
    if (column.usual == "omega" && !complex_omega_)
      complex_omega_ = cell_number(cell).value_or(CellNumber{}).im.has_value();
  }
}

void TableWatch::see_remark(const Remark& remark, const TableRow& row, const TableOptions& options,
                            const TableInput& input) {
  const Model& model = model_of(row, options, input);
  const auto has_column = [&](std::string_view name) {
    return std::ranges::count(row.header->columns, name, &ColumnName::usual) > 0;
  };
  const auto is_given = [&](std::string_view name) {
    return options.gives(name) || has_column(name);
  };
  for (std::size_t sign = 0; (sign = remark.text.find_first_of("=:", sign)) != std::string::npos;
       ++sign) {
    const auto statement = statement_at(remark.text, sign);
    if (!statement) continue;
    const ColumnName name = column_name(statement->first);
    const Decimal value = statement->second * name.factor;
    const auto parameter = std::ranges::find(model.parameters, name.usual, &Parameter::name);
    const bool is_field = name.usual == "s" && !has_column("field") && !has_column("spin");
    if (has_column(name.usual) || (parameter == model.parameters.end() && !is_field)) continue;
    const auto fault = [&](const std::string& reason) {
      return input.fault(remark.line,
                         fmt::format("this sets {} = {}, {}", name.usual, value.text(), reason));
    };
    const auto& [first_value, first_row] =
        stated_.try_emplace(name.usual, value, row.line).first->second;
    if (first_row != row.line && first_value != value)
      throw fault("and earlier rows have " + first_value.text() + "; add a column for it");
    if (is_field && !value.is_zero() && !is_given("field"))
      throw fault("which the rows do not have; give --field, or add a column");
    // Without a default, a missing option is refused anyway.
    if (is_field || is_given(name.usual) || parameter->fallback.value_or(value) == value ||
        (name.usual == "mu" && is_given("boson-mass")))
      continue;
    throw fault(fmt::format("which the rows do not have; give --{} {}, or add a column", name.usual,
                            value.text()));
  }
}

// In 1,234 the comma may separate thousands, and so may the point of 1.234 among decimal commas.
void TableWatch::see_mark(const TableRow& row, std::size_t column, const TableInput& input) {
  const std::string& text = row.cells[column];
  const std::size_t mark = text.find_first_not_of("+-0123456789");
  if (mark == std::string::npos) return;
  has_point_ = has_point_ || (text[mark] == '.' && is_number(text));
  if (text[mark] != ',' || !is_number(text)) return;
  if (!comma_) comma_ = cell_fault(row, column, input, in_quotes(text)).what();
  surely_decimal_comma_ = surely_decimal_comma_ || text.size() != mark + 4 || mark > 4 ||
                          text.find_first_of("123456789") > mark;
}

void TableWatch::check_decimal_marks() const {
  if (!comma_ || (surely_decimal_comma_ && !has_point_)) return;
  throw InputError(
      *comma_ +
      (has_point_ ? " has a comma, and other numbers have a point; use one decimal mark"
                  : " may be a decimal or thousands; write it with a point, or without the comma"));
}

}  // namespace quasibound
