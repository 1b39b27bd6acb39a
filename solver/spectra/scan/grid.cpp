#include "spectra/scan/grid.hpp"

#include <algorithm>
#include <filesystem>
#include <limits>
#include <numeric>

#include <fmt/core.h>

#include "spectra/request/limits.hpp"
#include "spectra/request/request.hpp"

namespace quasibound {
namespace {

constexpr std::uint64_t no_place = std::numeric_limits<std::uint64_t>::max();

/// So many rows are checked beforehand in well under a second, even where that parses formulas.
constexpr std::uint64_t most_inspected_rows = 5000;

/// The text of the default of an option whose column is written on request; none for any other.
std::optional<std::string> silent_default(const Model& model, std::string_view name) {
  for (const Parameter& parameter : model.parameters) {
    if (parameter.on_request && parameter.name == name)
      return parameter.fallback ? parameter.fallback->text() : "";
  }
  for (const Choice& choice : model.choices) {
    if ((choice.on_request || choice.values.size() == 1) && choice.name == name)
      return choice.values.front();
  }
  return std::nullopt;
}

/// The path of a file may hold commas.
bool names_one_file(const JobOption& option, std::string_view text) {
  std::error_code ignored;
  return option.kind == OptionKind::choice && option.name == "eos" &&
         std::filesystem::exists(text, ignored);
}

}  // namespace

Grid::Grid(std::string_view model, const std::vector<TypedOption>& options)
    : models_{&find_model(model)} {
  add_axes(options);
  inspect_ends();
  drop_unasked_columns();
}

Grid::Grid(std::shared_ptr<CaseTable> table, const std::vector<TypedOption>& options, bool survey)
    : table_(std::move(table)) {
  list_models(table_->turn_to(0));
  surveyed_ = survey || table_->known_rows() || table_->has_column("eos") || has_idle_column();
  const std::uint64_t end = surveyed_ ? table_->count_rows() : table_->turn_to(0);
  list_models(end);
  add_axes(options);
  inspect_table(end);
  drop_unasked_columns();
}

void Grid::list_models(std::uint64_t end) {
  for (std::uint64_t row = 0; row < end; ++row) {
    table_->turn_to(row);
    const Model* model = &table_->model(row);
    if (std::ranges::count(models_, model) == 0) models_.push_back(model);
  }
}

// A column that the first page has no use for belongs to a model, or a formula, that comes later.
bool Grid::has_idle_column() const {
  const Words read_as = table_->meaning(0, true).read_as;
  for (std::size_t k = 0; k < read_as.size(); ++k) {
    const ColumnName& column = table_->first_columns()[k];
    const auto has_it = [&](const Model* model) {
      return std::ranges::count(options_of(*model), column.usual, &JobOption::name) > 0;
    };
    const bool for_formulas = table_->has_column("f") || table_->has_column("V");
    if (read_as[k].empty() &&
        (column.role == ColumnRole::option
             ? table_->has_column("model") && std::ranges::none_of(models_, has_it)
             : for_formulas && column.role == ColumnRole::unknown))
      return true;
  }
  return false;
}

std::optional<std::uint64_t> Grid::known_size() const {
  if (table_ && !table_->known_rows()) return std::nullopt;
  return rows_per_case_ * (table_ ? *table_->known_rows() : 1);
}

std::uint64_t Grid::turn_to(std::uint64_t row) const {
  return rows_per_case_ * (table_ ? table_->turn_to(row / rows_per_case_) : 1);
}

bool Grid::shows(std::string_view name) const {
  return std::ranges::any_of(
      columns_, [name](const JobColumn& column) { return column.option.name == name; });
}

void Grid::add_axes(const std::vector<TypedOption>& options) {
  for (const TypedOption& typed : options) add_axis(typed);
  const auto speed = [](const Axis& axis) {
    return std::pair(axis.option.is_setting(), axis.option.kind == OptionKind::method);
  };
  std::stable_sort(axes_.begin(), axes_.end(),
                   [&](const Axis& x, const Axis& y) { return speed(x) < speed(y); });
  check_combination();
  choose_columns();
}

void Grid::add_axis(const TypedOption& typed) {
  std::string_view text;
  Axis axis;
  for (const Model* model : models_) std::tie(axis.option, text) = option_typed(*model, typed);
  if (axis.option.number) {
    axis.numbers = ValueList(*axis.option.number, text);
  } else if (axis.option.kind == OptionKind::formula || names_one_file(axis.option, text)) {
    axis.words.emplace_back(text);
  } else {
    for (const std::string_view word : split(text, ',')) axis.words.emplace_back(word);
  }
  for (const Axis& other : axes_) {
    if (other.option.name != axis.option.name) continue;
    throw InputError(fmt::format("--{} is given twice; separate several values by commas",
                                 typed.name == "set" ? "set " + axis.option.name : typed.name));
  }
  if (axis.size() > limits::rows / turn_to(0)) {
    throw InputError(fmt::format("--{} takes the scan past the limit of {} rows", axis.option.name,
                                 limits::rows));
  }
  rows_per_case_ *= axis.size();
  axes_.push_back(std::move(axis));
}

void Grid::check_combination() const {
  const auto given = [&](std::string_view name) {
    return std::any_of(axes_.begin(), axes_.end(),
                       [&](const Axis& axis) { return axis.option.name == name; });
  };
  if (given("mu") && given("boson-mass")) {
    throw InputError("--boson-mass stands in for --mu; give one of the two");
  }
  if (table_ && table_->has_column("method") && !given("method")) return;
  std::vector methods{Settings{}.method};
  if (given("method")) {
    methods.clear();
    for (const std::string& word : axes_.back().words) methods.push_back(method_named(word));
  }
  for (const Axis& axis : axes_) {
    if (axis.option.is_setting()) check_setting_is_used(axis.option.name, methods);
  }
}

void Grid::choose_columns() {
  const auto add = [&](const JobOption& option, bool on_request = false) {
    if (!on_request) std::erase(unasked_, option.name);
    if (shows(option.name)) return;
    if (on_request) unasked_.push_back(option.name);
    columns_.push_back({option});
  };
  for (const Model* model : models_) {
    for (const JobOption& option : options_of(*model)) {
      if (option.kind <= OptionKind::choice)
        add(option, silent_default(*model, option.name).has_value());
    }
  }
  for (const Axis& axis : axes_) {
    if (axis.option.kind == OptionKind::choice) continue;
    if (!axis.option.is_setting() || axis.size() > 1) add(axis.option);
  }
  for (const JobOption& option : common_options()) {
    if (option.kind == OptionKind::method || (table_ && table_->has_column(option.name)))
      add(option);
  }
  std::stable_sort(columns_.begin(), columns_.end(), [](const JobColumn& x, const JobColumn& y) {
    return x.option.kind < y.option.kind;
  });
}

void Grid::drop_unasked_columns() {
  std::erase_if(columns_, [&](const JobColumn& column) {
    return std::ranges::count(unasked_, column.option.name) > 0;
  });
}

// What a model forbids, such as |m| > l, shows at the ends of the ranges if it shows anywhere.
void Grid::inspect_ends() {
  std::vector<std::vector<std::uint64_t>> ends;
  std::uint64_t count = 1;
  for (const Axis& axis : axes_) {
    std::vector<std::uint64_t> all(axis.words.size());
    std::iota(all.begin(), all.end(), 0);
    ends.push_back(axis.option.number ? axis.numbers.ends() : all);
    count *= ends.back().size();
  }
  Cursor cursor(*this);
  // A stride that shares no factor with the count meets every value of every list.
  std::uint64_t stride = count / most_inspected_rows + 1;
  while (std::gcd(stride, count) != 1) ++stride;
  for (std::uint64_t sample = 0; sample < count; sample += stride) {
    std::uint64_t row = 0;
    std::uint64_t below = count;
    for (std::size_t k = 0; k < axes_.size(); ++k) {
      below /= ends[k].size();
      row = row * axes_[k].size() + ends[k][sample / below % ends[k].size()];
    }
    inspect(cursor, row);
  }
  inspect(cursor, size() - 1);
}

void Grid::inspect_table(std::uint64_t end) {
  Cursor cursor(*this);
  for (std::uint64_t row = 0; row < end * rows_per_case_; row += rows_per_case_) {
    turn_to(row);
    const Job& job = cursor.seek(row);
    // The parameters of formulas are known only now.
    for (const auto& [name, value] : job.mode.parameters) {
      if (shows(name)) continue;
      const auto place = std::ranges::find_if(columns_, [](const JobColumn& column) {
        return column.option.kind != OptionKind::parameter;
      });
      columns_.insert(place, {named_parameter(find_model(job.mode.model), name)});
    }
    try {
      inspect(cursor, row);
      if (rows_per_case_ > 1) inspect(cursor, row + rows_per_case_ - 1);
    } catch (const InputError& error) {
      throw table_->fault(row / rows_per_case_, error.what());
    }
  }
}

void Grid::inspect(Cursor& cursor, std::uint64_t row) {
  const Job& job = cursor.seek(row);
  completed(job.mode);
  check_settings(job.settings);
  if (const auto eos = job.mode.choices.find("eos"); eos != job.mode.choices.end())
    eos_paths_.insert(eos->second);
  most_digits_ = std::max(most_digits_, job.settings.digits);
  for (JobColumn& column : columns_) {
    const std::string text = option_text(job, column.option);
    column.width = std::max(column.width, text.size());
    if (!text.empty() && std::ranges::count(unasked_, column.option.name) > 0 &&
        text != silent_default(find_model(job.mode.model), column.option.name))
      std::erase(unasked_, column.option.name);
  }
}

void Grid::make_room_for_labels() {
  for (auto& [option, width] : columns_) {
    if (option.name == "n") width = std::string_view("100").size();
    if (option.name == "spectrum") width = std::string_view("ringdown").size();
  }
}

Job Grid::job(std::uint64_t row) const { return Cursor(*this).seek(row); }

Words Grid::varying() const {
  Words names;
  for (const Axis& axis : axes_) {
    if (axis.size() > 1) names.push_back(axis.option.name);
  }
  return names;
}

Grid::Cursor::Cursor(const Grid& grid) : grid_(&grid), places_(grid.axes_.size(), no_place) {}

void Grid::Cursor::start_case(std::uint64_t table_row) {
  table_row_ = table_row;
  model_ = grid_->table_ ? &grid_->table_->model(table_row) : grid_->models_.front();
  job_ = {{model_->name}};
  for (const Axis& axis : grid_->axes_) {
    if (axis.option.kind == OptionKind::formula) set_word(job_, axis.option, axis.words.front());
  }
  if (grid_->table_) job_ = grid_->table_->meaning(table_row).job;
  asked_ = job_.settings;
  std::ranges::fill(places_, no_place);
}

const Job& Grid::Cursor::seek(std::uint64_t row) {
  const std::uint64_t table_row = row / grid_->rows_per_case_;
  const bool fresh = model_ == nullptr || table_row != table_row_;
  if (fresh) start_case(table_row);
  job_.settings = asked_;
  for (std::size_t k = places_.size(); k-- > 0;) {
    const Axis& axis = grid_->axes_[k];
    const std::uint64_t place = row % axis.size();
    row /= axis.size();
    if (std::exchange(places_[k], place) == place) continue;
    if (axis.option.number) {
      set_number(job_, axis.option, axis.numbers[place]);
    } else {
      set_word(job_, axis.option, axis.words[place]);
    }
  }
  if (fresh) fill_defaults(*model_, job_.mode);
  asked_ = job_.settings;
  job_.settings = applicable(asked_);
  derive_mu(job_);
  return job_;
}

void Grid::Cursor::check_late_row() const {
  try {
    const auto check_shown = [&](const std::string& name) {
      if (grid_->shows(name)) return;
      throw InputError(
          fmt::format("the results have no column for {}, as the first {} rows have none; "
                      "move this row up, or make two tables",
                      name, CaseTable::page_rows));
    };
    for (const auto& [name, value] : job_.mode.parameters) {
      if (value.text() != silent_default(*model_, name)) check_shown(name);
    }
    for (const auto& [name, word] : job_.mode.choices) {
      if (word != silent_default(*model_, name)) check_shown(name);
    }
    for (const auto& [name, formula] : job_.mode.formulas) check_shown(name);
    for (const JobOption& option : common_options()) {
      if (grid_->table_->has_column(option.name)) check_shown(option.name);
    }
    completed(job_.mode);
    check_settings(job_.settings);
  } catch (const InputError& error) {
    throw grid_->table_->fault(table_row_, error.what());
  }
}

void Grid::Cursor::check() const {
  if (model_->check) model_->check(job_.mode);
}

}  // namespace quasibound
