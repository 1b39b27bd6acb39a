#include "models/typed_formula.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "numerics/formula/parser.hpp"
#include "numerics/formula/tokens.hpp"

namespace quasibound {
namespace {

/// What the names in the formulas of a case stand for.
class FormulaNames {
 public:
  FormulaNames(const Model& model, const Case& mode, const std::vector<std::string>& coordinates)
      : model_(model), mode_(mode), coordinates_(coordinates), typed_{{}, coordinates.front()} {}

  TypedFormulas read() {
    for (const FormulaOption& option : model_.formulas)
      explained(option, &FormulaNames::note_names);
    for (const FormulaOption& option : model_.formulas)
      explained(option, &FormulaNames::add_formula);
    for (const auto& [name, value] : mode_.parameters) {
      if (option_named(name) || typed_.parameters.contains(name)) continue;
      throw InputError(
          fmt::format("--set {0}: {1}", name,
                      name == typed_.coordinate ? "that is the coordinate" : "no formula uses it"));
    }
    return typed_;
  }

 private:
  const Parameter* option_named(std::string_view name) const {
    const auto found = std::ranges::find(model_.parameters, name, &Parameter::name);
    return found == model_.parameters.end() ? nullptr : &*found;
  }

  /// The name of the parameter in the case; null if there is none.
  const std::string* parameter_named(std::string_view name) const {
    if (name == coordinates_.front() || (option_named(name) && !yields_to_formula(name)))
      return nullptr;
    if (const auto exact = mode_.parameters.find(name); exact != mode_.parameters.end())
      return &exact->first;
    const std::string wanted = without_index_mark(std::string(name));
    for (const auto& [key, value] : mode_.parameters) {
      if (without_index_mark(plain_name(key)) == wanted) return &key;
    }
    return nullptr;
  }

  void note_names(const Formula& formula) {
    if (formula.recorded()) return;
    check_formula_length(formula.text());
    const auto is_coordinate = [&](std::string_view name) {
      return std::ranges::count(coordinates_, name) > 0;
    };
    const NameTest is_known = [&](std::string_view name) {
      return is_coordinate(name) || parameter_named(name) != nullptr;
    };
    const std::vector<std::string> names = formula_names(formula.text(), is_known);
    const bool holds_usual = std::ranges::count(names, coordinates_.front()) > 0;
    for (const std::string& name : names) {
      if (const std::string* key = parameter_named(name)) {
        typed_.parameters.insert(*key);
      } else if (is_coordinate(name) && !holds_usual) {
        typed_.coordinate = name;
      }
    }
  }

  std::optional<Expression> value_of(std::string_view name) const {
    if (name == typed_.coordinate) return Expression::coordinate();
    if (const std::string* key = parameter_named(name)) return mode_.parameters.at(*key);
    const Parameter* own = option_named(name);
    if (!own) return std::nullopt;
    throw InputError(fmt::format("'{}' is the option for the {}; call the parameter otherwise",
                                 name, own->meaning.substr(0, own->meaning.find(','))));
  }

  void add_formula(const Formula& formula) {
    if (!formula.recorded()) {
      typed_.formulas.push_back(
          parse_formula(formula.text(), [this](std::string_view name) { return value_of(name); }));
      return;
    }
    std::map<std::string, Expression> values;
    for (const std::string& name : symbols_in(*formula.recorded())) {
      const std::optional<Expression> value = value_of(name);
      if (!value) throw InputError(fmt::format("unknown name '{}'", name));
      if (const std::string* key = parameter_named(name)) typed_.parameters.insert(*key);
      values.emplace(name, *value);
    }
    typed_.formulas.push_back(substitute(*formula.recorded(), values));
  }

  /// Runs a step on one formula, and adds its name to any InputError.
  void explained(const FormulaOption& option, void (FormulaNames::*step)(const Formula&)) {
    try {
      (this->*step)(mode_.formulas.at(option.name));
    } catch (const InputError& error) {
      const std::string hint = fmt::format(
          "\nThe coordinate is {}, and --set NAME=VALUES gives a parameter.", typed_.coordinate);
      const bool unknown = std::string_view(error.what()).starts_with("unknown");
      throw InputError(fmt::format("--{}: {}{}", option.name, error.what(), unknown ? hint : ""));
    }
  }

  const Model& model_;
  const Case& mode_;
  const std::vector<std::string>& coordinates_;
  TypedFormulas typed_;
};

}  // namespace

TypedFormulas typed_formulas(const Model& model, const Case& mode,
                             const std::vector<std::string>& coordinates) {
  return FormulaNames(model, mode, coordinates).read();
}

// Release 0.1.0 had no such options, so its formulas may use their names.
bool yields_to_formula(std::string_view option) { return option == "from" || option == "to"; }

}  // namespace quasibound
