#include "models/typed_formula.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "numerics/formula/parser.hpp"

namespace quasibound {

std::vector<Expression> typed_formulas(const Model& model, const Case& mode,
                                       std::string_view coordinate) {
  const auto option = [&](std::string_view name) {
    const auto found = std::ranges::find(model.parameters, name, &Parameter::name);
    return found == model.parameters.end() ? nullptr : &*found;
  };
  std::set<std::string, std::less<>> used;
  const NameLookup lookup = [&](std::string_view name) -> std::optional<Expression> {
    if (name == coordinate) return Expression::coordinate();
    if (const Parameter* own = option(name)) {
      throw InputError(fmt::format("'{}' is the option for the {}; call the parameter otherwise",
                                   name, own->meaning.substr(0, own->meaning.find(','))));
    }
    const auto value = mode.parameters.find(name);
    if (value == mode.parameters.end()) return std::nullopt;
    used.emplace(name);
    return value->second;
  };
  const auto with_values = [&](const Expression& recorded) {
    std::map<std::string, Expression> values;
    for (const std::string& name : symbols_in(recorded)) {
      const auto value = lookup(name);
      if (!value) throw InputError(fmt::format("unknown name '{}'", name));
      values.emplace(name, *value);
    }
    return substitute(recorded, values);
  };

  std::vector<Expression> formulas;
  for (const FormulaOption& formula : model.formulas) {
    const Formula& given = mode.formulas.at(formula.name);
    try {
      formulas.push_back(given.recorded() ? with_values(*given.recorded())
                                          : parse_formula(given.text(), lookup));
    } catch (const InputError& error) {
      const bool unknown = std::string_view(error.what()).starts_with("unknown name");
      throw InputError(fmt::format(
          "--{}: {}{}", formula.name, error.what(),
          unknown ? fmt::format("\nThe coordinate is {}, and --set NAME=VALUES gives a parameter.",
                                coordinate)
                  : ""));
    }
  }
  for (const auto& [name, value] : mode.parameters) {
    if (option(name) || used.contains(name)) continue;
    throw InputError(
        fmt::format("--set {0}: {1}", name,
                    name == coordinate ? "that is the coordinate" : "no formula uses it"));
  }
  return formulas;
}

}  // namespace quasibound
