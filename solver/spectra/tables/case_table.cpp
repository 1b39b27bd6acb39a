#include "spectra/tables/case_table.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/core.h>

#include "spectra/request/request.hpp"

namespace quasibound {
namespace {

/// Without case, spaces and punctuation: "Re(omega)" and "re_omega" are one name.
std::string column_key(std::string_view name) {
  std::string key = lower_case(name);
  std::erase_if(key, [](char c) {
    return std::string_view(" _-()[]{}\\$").find(c) != std::string_view::npos;
  });
  return key;
}

std::string usual_column(std::string_view name) {
  static const auto names = [] {
    std::map<std::string, std::string> all{{"model", "model"}, {"ell", "l"},      {"μ", "mu"},
                                           {"µ", "mu"},        {"overtone", "n"}, {"real", "re"},
                                           {"imag", "im"}};
    for (const std::string omega : {"omega", "ω", "w"}) {
      for (const std::string part : {"re", "im"}) {
        for (const std::string& key : {part + omega, omega + part, omega + part[0]})
          all[key] = part;
      }
    }
    for (const Model& model : models()) {
      for (const JobOption& option : options_of(model)) all[column_key(option.name)] = option.name;
    }
    for (const std::string& column : result_columns()) all[column_key(column)] = column;
    all["check"] = "check";  // of the reference spectra
    return all;
  }();
  constexpr std::size_t longest_name = 40;
  const auto found = name.size() > longest_name ? names.end() : names.find(column_key(name));
  return found == names.end() ? "" : found->second;
}

/// The name in the formula that a column stands for: itself, or else one in another letter case.
std::optional<std::string> name_in(const std::string& formula, const std::string& column) {
  std::optional<std::string> found;
  const auto is_letter = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  for (auto start = formula.begin(); start != formula.end();) {
    const auto end = std::find_if_not(start, formula.end(), is_letter);
    const std::string word(start, end);
    if (word == column) return word;
    if (word != "r" && word != "x" && lower_case(word) == lower_case(column)) found = word;
    start = std::find_if(end, formula.end(), is_letter);
  }
  return found;
}

}  // namespace

CaseTable::CaseTable(std::string_view bytes, std::string_view name, std::string_view model)
    : table_(bytes, name, usual_column), model_column_(column("model")) {
  if (!model.empty()) fallback_ = &find_model(model);
  for (std::size_t row = 0; row < table_.rows(); ++row) {
    const Model* own = &this->model(row);
    if (options_.contains(own)) continue;
    options_.emplace(own, options_of(*own));
    models_.push_back(own);
  }
}

std::optional<std::size_t> CaseTable::column(std::string_view name) const {
  const auto found = std::ranges::find(table_.columns(), name);
  if (found == table_.columns().end()) return std::nullopt;
  return found - table_.columns().begin();
}

const Model& CaseTable::model(std::size_t row) const {
  const std::string_view name = model_column_ ? table_.cell(row, *model_column_) : "";
  if (name.empty()) {
    if (fallback_) return *fallback_;
    throw table_.fault(
        row, "the row names no model; add a column 'model', or name the model in the command");
  }
  try {
    const Model& own = find_model(lower_case(name));
    if (fallback_ && fallback_ != &own) throw InputError("the command asks for " + fallback_->name);
    return own;
  } catch (const InputError& error) {
    throw table_.fault(row, *model_column_, error.what());
  }
}

void CaseTable::fill(Job& job, const Model& model, std::size_t row, std::size_t column) const {
  const std::string& name = table_.columns()[column];
  const std::vector<JobOption>& options = options_.at(&model);
  const auto option = std::ranges::find(options, name, &JobOption::name);
  const std::string_view text = table_.cell(row, column);
  if (option == options.end()) {
    const bool is_option =
        name != "model" && name != "check" && std::ranges::count(result_columns(), name) == 0;
    // A table of several models may hold a spin of 0, or an m that a spherical one does not feel.
    const bool idle = name == "m" || text.find_first_not_of("0.,") == std::string_view::npos;
    if (is_option && !idle && !job.mode.parameters.contains(name)) {
      throw table_.fault(row, column, unknown_option(model, name));
    }
    return;
  }
  const Decimal value = option->number ? table_.number(row, column) : Decimal();
  try {
    if (!option->number) {
      return set_word(job, *option,
                      option->kind == OptionKind::formula ? std::string(text) : lower_case(text));
    }
    if (option->kind != OptionKind::parameter) check_range(*option->number, value);
    set_number(job, *option, value);
  } catch (const InputError& error) {
    throw table_.fault(row, column, error.what());
  }
}

Job CaseTable::job(std::size_t row,
                   const std::map<std::string, Formula, std::less<>>& formulas) const {
  const Model& own = model(row);
  Job job{{.model = own.name, .formulas = formulas}};
  const Words& columns = table_.columns();
  const auto is_own = [&](std::size_t k) {
    return std::ranges::count(options_.at(&own), columns[k], &JobOption::name) > 0;
  };
  for (const bool first_pass : {true, false}) {
    for (std::size_t k = 0; k < columns.size(); ++k) {
      if (table_.cell(row, k).empty() || is_own(k) != first_pass) continue;
      bool named = false;
      for (const auto& [option, formula] : job.mode.formulas) {
        const auto name = first_pass ? std::nullopt : name_in(formula.text(), columns[k]);
        if (name) job.mode.parameters[*name] = table_.number(row, k);
        named = named || name;
      }
      if (!named && table_.is_known(k)) fill(job, own, row, k);
    }
  }
  return job;
}

Words CaseTable::notices(const Words& used) const {
  Words all = table_.notices();
  for (std::size_t k = 0; k < table_.columns().size(); ++k) {
    const auto has_default = [&](const Parameter& own) {
      return own.fallback && own.name == table_.columns()[k];
    };
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (!table_.cell(row, k).empty() || std::ranges::none_of(model(row).parameters, has_default))
        continue;
      all.emplace_back(
          table_.fault(row, k, "an empty cell, here and below, is taken as the default").what());
      break;
    }
  }
  for (std::size_t k = 0; k < table_.columns().size(); ++k) {
    const std::string& name = table_.columns()[k];
    const auto is_this = [&](const std::string& other) {
      return lower_case(other) == lower_case(name);
    };
    if (table_.is_known(k) || std::ranges::any_of(used, is_this)) continue;
    bool filled = false;
    for (std::size_t row = 0; row < table_.rows() && !filled; ++row)
      filled = !table_.cell(row, k).empty();
    if (filled)
      all.push_back(
          fmt::format("column {}, {}, is no option and is ignored", k + 1, in_quotes(name)));
  }
  return all;
}

}  // namespace quasibound
