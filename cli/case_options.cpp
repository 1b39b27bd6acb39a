#include "cli/case_options.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "spectra/request/limits.hpp"
#include "spectra/request/request.hpp"
#include "spectra/request/units.hpp"
#include "spectra/request/values.hpp"
#include "spectra/tables/files.hpp"

namespace quasibound::cli {
namespace {

constexpr const char* model_group = "The case (VALUES: 0.3, a list 0.1,0.2 or a range 0:0.9:0.1)";
constexpr const char* settings_group = "The calculation";

std::string help_for(const Parameter& parameter) {
  return parameter.meaning +
         (parameter.fallback ? fmt::format(" (default {})", parameter.fallback->text()) : "");
}

std::vector<Option> own_options(const Model& model) {
  std::vector<Option> options;
  options.reserve(option_names(model).size());
  for (const Parameter& parameter : model.parameters) {
    options.push_back({parameter.name, "VALUES", help_for(parameter), model_group});
  }
  for (const FormulaOption& formula : model.formulas) {
    const std::string fallback = formula.fallback ? " (default " + *formula.fallback + ')' : "";
    options.push_back({formula.name, "FORMULA", formula.meaning + fallback, model_group});
  }
  for (const Choice& choice : model.choices) {
    options.push_back(choice.is_file()
                          ? Option{choice.name, "FILES", choice.meaning, model_group}
                          : Option{choice.name, "WORDS", joined(choice.values), model_group});
  }
  return options;
}

/// One option for each name, with a line of help for each meaning and the models that give it.
std::vector<Option> model_options() {
  std::vector<Option> merged;
  std::map<std::string, std::map<std::string, Words>> users;
  for (const Model& model : models()) {
    for (const Option& option : own_options(model)) {
      if (!users.contains(option.name)) merged.push_back(option);
      users[option.name][option.help].push_back(model.name);
    }
  }
  for (Option& option : merged) {
    Words lines;
    for (const auto& [help, names] : users[option.name]) {
      const bool usual = 2 * names.size() > models().size();
      lines.insert(usual ? lines.begin() : lines.end(), usual ? help : joined(names) + ": " + help);
    }
    option.help = joined(lines, "\n");
  }
  return merged;
}

Grid with_exact_values(Grid grid, const std::vector<TypedOption>& typed) {
  const std::vector<Option> options = case_options();
  for (const auto& [name, text] : typed) {
    if (!std::ranges::find(options, name, &Option::name)->value.ends_with("VALUES")) continue;
    const std::size_t first = name == "set" ? text.find('=') + 1 : 0;
    check_rounding(std::string_view(text).substr(first), grid.most_digits());
  }
  return grid;
}

}  // namespace

Operand model_operand() { return {"MODEL", "one of " + joined(names_of(models()))}; }

std::vector<Option> case_options(std::initializer_list<Option> own) {
  static const std::vector<Option> of_models = model_options();
  std::vector<Option> options = of_models;
  options.push_back(
      {"set", "NAME=VALUES", "a parameter of the formulas; may be repeated", model_group});
  for (const Parameter& mass : {solar_mass_parameter(), boson_mass_parameter()}) {
    options.push_back({mass.name, "VALUES", help_for(mass), model_group});
  }
  options.push_back({"method", "WORDS", joined(method_names()), settings_group});
  for (const Parameter& setting : numeric_settings()) {
    options.push_back({setting.name, "VALUES", help_for(setting), settings_group});
  }
  options.push_back(
      {"pade", "WORDS", "the approximant of wkb, or auto (default 8/8)", settings_group});
  options.push_back({"gamow", "WORDS",
                     "the form of the Gamow width: leading (default) or logarithmic",
                     settings_group});
  options.push_back({"arithmetic", "WORDS",
                     "tuned, or mpfr throughout as the check on it (default tuned)",
                     settings_group});
  options.insert(options.end(), own);
  return options;
}

std::vector<TypedOption> typed_case_options(const Arguments& arguments) {
  const Words known = names_of(case_options());
  std::vector<TypedOption> typed;
  for (const TypedOption& option : arguments.given) {
    if (std::find(known.begin(), known.end(), option.name) != known.end()) typed.push_back(option);
  }
  return typed;
}

Grid grid_of(const Arguments& arguments, bool resumed) {
  const std::vector<TypedOption> typed = typed_case_options(arguments);
  const std::string model = arguments.value("MODEL").value_or("");
  const auto input = arguments.value("input");
  if (!input) {
    if (arguments.has("columns")) throw InputError("--columns names the columns of --input");
    if (model.empty()) throw InputError("the command needs MODEL: " + model_operand().help);
    return with_exact_values(Grid(model, typed), typed);
  }
  const TableOptions options{.model = model,
                             .columns = columns_of(arguments),
                             .typed = typed,
                             .is_settled = resumed,
                             .notify = tell};
  return with_exact_values(
      Grid(std::make_shared<CaseTable>(TableInput::file(*input), options), typed, resumed), typed);
}

Option columns_option() {
  return {"columns", "NAMES",
          "names the table's columns in order, as a,re,im,_; _ passes one over"};
}

Words columns_of(const Arguments& arguments) {
  const auto typed = arguments.value("columns");
  if (!typed) return {};
  const std::vector<std::string_view> names = split(*typed, ',');
  return {names.begin(), names.end()};
}

Job single_job(const Arguments& arguments) {
  const Grid grid = grid_of(arguments);
  if (grid.size() != 1) {
    throw InputError(fmt::format(
        "this command takes one case, and the options give {}{}", grid.size(),
        grid.varying().empty() ? "" : "; give one value of --" + joined(grid.varying(), ", --")));
  }
  return grid.job(0);
}

Option threads_option() { return {"threads", "N", "threads to use (default: all cores)"}; }

int threads_of(const Arguments& arguments) {
  const Parameter threads{"threads", "", {}, Bound{0}, Bound{limits::threads}, true};
  return static_cast<int>(
      parse_value(threads, arguments.value("threads").value_or("0")).to_double());
}

Option format_option() {
  return {"format", "WORD",
          joined(format_names()) + " (default: table, or as --output ends in .csv, .json or .tex)"};
}

Format format_of(const Arguments& arguments) {
  if (const auto name = arguments.value("format")) {
    return static_cast<Format>(index_of_word(*name, format_names(), "--format"));
  }
  const std::string file = lower_case(arguments.value("output").value_or(""));
  if (file.ends_with(".csv")) return Format::csv;
  if (file.ends_with(".json")) return Format::json;
  return file.ends_with(".tex") ? Format::latex : Format::table;
}

void write_output(const Arguments& arguments, std::string_view text) {
  write_file(arguments.value("output").value_or("-"), text);
}

}  // namespace quasibound::cli
