#include "spectra/request/request.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "spectra/request/host.hpp"
#include "spectra/request/limits.hpp"

namespace quasibound {
namespace {

void check_number_size(std::string_view name, const Decimal& value) {
  if (value.digits().size() > limits::number_digits) {
    throw InputError(fmt::format("--{} has {} digits; the limit is {}", name, value.digits().size(),
                                 limits::number_digits));
  }
  const int power = value.exponent() + static_cast<int>(value.digits().size()) - 1;
  if (power < -limits::parameter_exponent || power >= limits::parameter_exponent) {
    throw InputError(fmt::format("--{0} must be 0 or of a size from 1e-{1} to below 1e{1}, not {2}",
                                 name, limits::parameter_exponent, value.text()));
  }
}

template <class Options>
bool describes(const Options& options, std::string_view name) {
  return std::any_of(options.begin(), options.end(),
                     [name](const auto& option) { return option.name == name; });
}

/// The message for a name in the wrong one of a Case's three maps, or in none of the model's.
std::string misplaced_option(const Model& model, const std::string& name) {
  const char* kind = nullptr;
  if (describes(model.parameters, name)) kind = "a number";
  if (describes(model.choices, name)) kind = "a word";
  if (describes(model.formulas, name)) kind = "a formula";
  return kind ? fmt::format("--{} of {} takes {}", name, model.name, kind)
              : unknown_option(model, name);
}

void check_option_names(const Model& model, const Case& mode) {
  for (const auto& [name, value] : mode.parameters) {
    if (describes(model.parameters, name)) continue;
    if (model.formulas.empty() || describes(model.choices, name) ||
        describes(model.formulas, name)) {
      throw InputError(misplaced_option(model, name));
    }
    check_number_size("set " + name, value);
  }
  for (const auto& [name, word] : mode.choices) {
    if (!describes(model.choices, name)) throw InputError(misplaced_option(model, name));
  }
  for (const auto& [name, formula] : mode.formulas) {
    if (!describes(model.formulas, name)) throw InputError(misplaced_option(model, name));
  }
}

void check_pade_degrees(const PadeOrder& pade) {
  if (std::min(pade.numerator, pade.denominator) < 0 ||
      std::max(pade.numerator, pade.denominator) > limits::pade_degree || pade == PadeOrder{0, 0}) {
    throw InputError(fmt::format("--pade must have degrees from 0 to {}, not both 0, and not {}",
                                 limits::pade_degree, name_of(pade)));
  }
}

}  // namespace

const Model& find_model(std::string_view name) {
  static const Words known = names_of(models());
  return models()[index_of_word(name, known, "the model")];
}

Words option_names(const Model& model) {
  Words names = names_of(model.parameters);
  for (const FormulaOption& formula : model.formulas) names.push_back(formula.name);
  for (const Choice& choice : model.choices) names.push_back(choice.name);
  return names;
}

std::string unknown_option(const Model& model, std::string_view name) {
  const Words known = option_names(model);
  return fmt::format("{} has no option {}; its options are --{}{}", model.name,
                     in_quotes("--" + std::string(name)), joined(known, ", --"),
                     suggestion(name, known));
}

std::string range_of(const Parameter& parameter) {
  std::string kind = parameter.whole ? "a whole number" : "a number";
  if (!parameter.lower && !parameter.upper) return kind;
  const auto relation = [](const Bound& bound) { return bound.included ? " <= " : " < "; };
  std::string range = parameter.name;
  if (parameter.lower) range = parameter.lower->value.text() + relation(*parameter.lower) + range;
  if (parameter.upper) range += relation(*parameter.upper) + parameter.upper->value.text();
  return kind + " with " + range;
}

void check_range(const Parameter& parameter, const Decimal& value) {
  const auto& lower = parameter.lower;
  const auto& upper = parameter.upper;
  const bool inside =
      (!lower || (lower->included ? value >= lower->value : value > lower->value)) &&
      (!upper || (upper->included ? value <= upper->value : value < upper->value)) &&
      (!parameter.whole || value.is_integer());
  if (!inside && value.digits().size() <= limits::number_digits) {
    throw InputError(
        fmt::format("--{} must be {}, not {}", parameter.name, range_of(parameter), value.text()));
  }
  check_number_size(parameter.name, value);
}

void fill_defaults(const Model& model, Case& mode) {
  for (const Parameter& parameter : model.parameters) {
    if (parameter.fallback) mode.parameters.try_emplace(parameter.name, *parameter.fallback);
  }
  for (const Choice& choice : model.choices) {
    if (!choice.is_file()) mode.choices.try_emplace(choice.name, choice.values.front());
  }
  for (const FormulaOption& formula : model.formulas) {
    if (formula.fallback) mode.formulas.try_emplace(formula.name, *formula.fallback);
  }
}

Case completed(Case mode) {
  const Model& model = find_model(mode.model);
  check_option_names(model, mode);
  fill_defaults(model, mode);
  for (const Parameter& parameter : model.parameters) {
    const auto given = mode.parameters.find(parameter.name);
    if (given == mode.parameters.end()) {
      if (parameter.optional) continue;
      throw InputError(
          fmt::format("{} needs --{}, {}", model.name, parameter.name, range_of(parameter)));
    }
    check_range(parameter, given->second);
  }
  for (const Choice& choice : model.choices) {
    if (choice.is_file()) continue;
    const std::string& word = mode.choices.at(choice.name);
    if (std::find(choice.values.begin(), choice.values.end(), word) == choice.values.end()) {
      index_of_word(word, choice.values, fmt::format("--{} of {}", choice.name, model.name));
    }
  }
  for (const FormulaOption& formula : model.formulas) {
    if (!mode.formulas.contains(formula.name)) {
      throw InputError(fmt::format("{} needs --{}, a formula", model.name, formula.name));
    }
  }
  if (model.check) model.check(mode);
  return mode;
}

const std::vector<Parameter>& numeric_settings() {
  static const std::vector<Parameter> all{
      {"digits", "significant digits in Re omega and in Im omega, each on its own scale",
       Settings{}.digits, Bound{1}, Bound{limits::digits}, true},
      {"terms", "a fixed truncation for frobenius", {}, Bound{1}, Bound{limits::terms}, true},
      {"order",
       "terms in the actions of bohr-sommerfeld (default 1) and phase-integral (default: "
       "resummed);\n"
       "the order at the maximum for peak-transmission (default 3)",
       {},
       Bound{1},
       Bound{limits::order},
       true}};
  return all;
}

bool uses_setting(Method method, std::string_view name) {
  if (name == "pade") return method == Method::wkb || method == Method::peak_transmission;
  if (name == "terms") return method == Method::frobenius;
  if (name == "gamow") return method == Method::wkb || method == Method::bohr_sommerfeld;
  if (name == "order") {
    return method == Method::bohr_sommerfeld || method == Method::phase_integral ||
           method == Method::peak_transmission;
  }
  return true;
}

void check_setting_is_used(std::string_view name, std::span<const Method> methods) {
  const auto uses = [name](Method method) { return uses_setting(method, name); };
  if (std::any_of(methods.begin(), methods.end(), uses)) return;
  Words users;
  for (const std::string& method : method_names()) {
    if (uses(method_named(method))) users.push_back(method);
  }
  throw InputError(fmt::format("--{} applies to --method {}, not to {}", name,
                               joined(users, " or "), name_of(methods.front())));
}

void check_settings(const Settings& settings) {
  prepare_thread();
  const auto check = [&](const Parameter& setting, const std::optional<int>& value) {
    if (!value) return;
    check_range(setting, *value);
    check_setting_is_used(setting.name, {&settings.method, 1});
  };
  check(numeric_settings()[0], settings.digits);
  check(numeric_settings()[1], settings.terms);
  check(numeric_settings()[2], settings.order);
  if (settings.method == Method::bohr_sommerfeld && settings.order.value_or(1) > 2) {
    throw InputError("--order must be 1 or 2 for bohr-sommerfeld; phase-integral goes higher");
  }
  if (settings.method == Method::phase_integral &&
      settings.order.value_or(1) > limits::phase_terms) {
    throw InputError(
        fmt::format("--order may be at most {} for phase-integral", limits::phase_terms));
  }
  if (settings.gamow != GamowForm::leading) check_setting_is_used("gamow", {&settings.method, 1});
  if (settings.pade) check_pade_degrees(*settings.pade);
  if (settings.pade != PadeOrder{}) check_setting_is_used("pade", {&settings.method, 1});
}

Level level_of(const Case& mode) {
  Level level{.overtone = whole_number(mode, "n")};
  if (mode.choices.at("spectrum") == "ringdown") level.spectrum = Spectrum::ringdown;
  if (mode.parameters.contains("well")) level.well = whole_number(mode, "well");
  return level;
}

}  // namespace quasibound
