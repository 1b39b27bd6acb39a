#include "spectra/request/job.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "models/tov/tov.hpp"
#include "models/typed_formula.hpp"
#include "numerics/formula/tokens.hpp"
#include "spectra/request/limits.hpp"
#include "spectra/request/request.hpp"
#include "spectra/request/units.hpp"

namespace quasibound {
namespace {

JobOption numeric_option(const Parameter& parameter, OptionKind kind) {
  return {parameter.name, kind, parameter};
}

std::optional<PadeOrder> parse_pade(std::string_view word) {
  if (word == "auto") return std::nullopt;
  std::string_view bare = word;
  if (bare.starts_with('[') && bare.ends_with(']')) bare = bare.substr(1, bare.size() - 2);
  const std::vector<std::string_view> degrees = split(bare, '/');
  const auto is_degree = [](std::string_view text) {
    constexpr std::size_t int_digits = 9;
    return !text.empty() && text.size() <= int_digits &&
           text.find_first_not_of("0123456789") == std::string_view::npos;
  };
  if (degrees.size() != 2 || !std::all_of(degrees.begin(), degrees.end(), is_degree)) {
    throw InputError(
        fmt::format("--pade must be auto or two degrees from 0 to {}, such as 8/8, not {}",
                    limits::pade_degree, in_quotes(word)));
  }
  const PadeOrder pade{std::stoi(std::string(degrees[0])), std::stoi(std::string(degrees[1]))};
  check_settings({.method = Method::wkb, .pade = pade});
  return pade;
}

template <class Map, class Show>
std::string text_of_entry(const Map& map, const std::string& name, Show show) {
  const auto found = map.find(name);
  return found == map.end() ? std::string() : std::string(std::invoke(show, found->second));
}

}  // namespace

const std::vector<JobOption>& common_options() {
  static const std::vector<JobOption> all{
      numeric_option(solar_mass_parameter(), OptionKind::mass),
      numeric_option(boson_mass_parameter(), OptionKind::boson_mass),
      numeric_option(numeric_settings()[0], OptionKind::digits),
      numeric_option(numeric_settings()[1], OptionKind::terms),
      numeric_option(numeric_settings()[2], OptionKind::order),
      {"pade", OptionKind::pade},
      {"gamow", OptionKind::gamow},
      {"arithmetic", OptionKind::arithmetic},
      {"method", OptionKind::method}};
  return all;
}

std::vector<JobOption> options_of(const Model& model) {
  std::vector<JobOption> options;
  options.reserve(option_names(model).size() + common_options().size());
  for (const Parameter& parameter : model.parameters) {
    options.push_back(numeric_option(parameter, OptionKind::parameter));
  }
  for (const auto& formula : model.formulas) options.push_back({formula.name, OptionKind::formula});
  for (const Choice& choice : model.choices) options.push_back({choice.name, OptionKind::choice});
  options.insert(options.end(), common_options().begin(), common_options().end());
  return options;
}

const Words& result_columns() {
  static const Words names{"re",   "im",      "re_error", "im_error",     "status",
                           "note", "im_left", "im_right", "frequency_hz", "efolding_time_s"};
  return names;
}

JobOption named_parameter(const Model& model, std::string_view name) {
  if (model.formulas.empty()) {
    throw InputError(
        fmt::format("--set is for the parameters of formulas, and {} has none; its "
                    "options are --{}",
                    model.name, joined(option_names(model), ", --")));
  }
  const std::string plain = plain_name(name);
  if (plain.empty()) {
    throw InputError(fmt::format(
        "--set takes NAME=VALUES, with a name of letters, digits and underscores, not {}",
        in_quotes(name)));
  }
  for (const Words& taken : {names_of(options_of(model)), result_columns(), Words{"model"}}) {
    if (std::find(taken.begin(), taken.end(), plain) != taken.end() && !yields_to_formula(plain)) {
      throw InputError(
          fmt::format("--set {0}: '{0}' already names an option or a column of {1}; "
                      "give the parameter another name",
                      plain, model.name));
    }
  }
  return {plain, OptionKind::parameter, Parameter{plain, ""}};
}

std::pair<JobOption, std::string_view> option_typed(const Model& model, const TypedOption& typed) {
  const std::string_view text = typed.text;
  if (typed.name == "set") {
    const std::size_t mark = text.find('=');
    if (mark == std::string_view::npos)
      throw InputError("--set takes NAME=VALUES, not " + in_quotes(text));
    return {named_parameter(model, trimmed(text.substr(0, mark))), text.substr(mark + 1)};
  }
  for (JobOption& option : options_of(model)) {
    if (option.name == typed.name) return {std::move(option), text};
  }
  throw InputError(
      unknown_option(model, typed.name) +
      (model.formulas.empty() ? "" : ". A formula's parameter takes --set NAME=VALUES"));
}

void set_number(Job& job, const JobOption& option, const Decimal& value) {
  const auto whole = [&] { return static_cast<int>(value.to_double()); };
  if (option.kind == OptionKind::parameter) job.mode.parameters[option.name] = value;
  if (option.kind == OptionKind::mass) job.solar_masses = value;
  if (option.kind == OptionKind::boson_mass) job.boson_mass = value;
  if (option.kind == OptionKind::digits) job.settings.digits = whole();
  if (option.kind == OptionKind::terms) job.settings.terms = whole();
  if (option.kind == OptionKind::order) job.settings.order = whole();
}

void set_word(Job& job, const JobOption& option, std::string_view word) {
  if (option.kind == OptionKind::formula) job.mode.formulas[option.name] = std::string(word);
  if (option.kind == OptionKind::choice) job.mode.choices[option.name] = word;
  if (option.kind == OptionKind::pade) job.settings.pade = parse_pade(word);
  if (option.kind == OptionKind::method) job.settings.method = method_named(word);
  if (option.kind == OptionKind::gamow) {
    job.settings.gamow = static_cast<GamowForm>(index_of_word(word, gamow_names(), "--gamow"));
  }
  if (option.kind == OptionKind::arithmetic) {
    job.settings.arithmetic =
        static_cast<Arithmetic>(index_of_word(word, arithmetic_names(), "--arithmetic"));
  }
}

void derive_mu(Job& job) {
  if (!job.boson_mass && !job.solar_masses) return;
  const bool tabulated = job.mode.choices.contains("eos");
  if (tabulated && job.solar_masses)
    throw InputError("--mass does not go with --eos, as the table gives the star its mass");
  if (!job.boson_mass) return;
  if (!tabulated && !job.solar_masses)
    throw InputError("--boson-mass needs --mass, in solar masses");
  const Decimal mass = tabulated ? tabulated_solar_masses(job.mode) : *job.solar_masses;
  static const Parameter mu = mass_parameter();
  const Decimal value = mass_coupling(mass, *job.boson_mass);
  try {
    check_range(mu, value);
  } catch (const InputError& error) {
    throw InputError(fmt::format("with --mass {} and --boson-mass {}: {}", mass.text(),
                                 job.boson_mass->text(), error.what()));
  }
  job.mode.parameters[mu.name] = value;
}

Settings applicable(Settings settings) {
  if (!uses_setting(settings.method, "pade")) settings.pade = PadeOrder{};
  if (!uses_setting(settings.method, "gamow")) settings.gamow = GamowForm::leading;
  if (!uses_setting(settings.method, "terms")) settings.terms.reset();
  if (!uses_setting(settings.method, "order")) settings.order.reset();
  return settings;
}

std::string option_text(const Job& job, const JobOption& option) {
  const Settings& settings = job.settings;
  switch (option.kind) {
    case OptionKind::parameter:
      return text_of_entry(job.mode.parameters, option.name, &Decimal::text);
    case OptionKind::formula:
      return text_of_entry(job.mode.formulas, option.name, &Formula::text);
    case OptionKind::choice:
      return text_of_entry(job.mode.choices, option.name, std::identity{});
    case OptionKind::mass:
      return job.solar_masses ? job.solar_masses->text() : "";
    case OptionKind::boson_mass:
      return job.boson_mass ? job.boson_mass->text() : "";
    case OptionKind::digits:
      return std::to_string(settings.digits);
    case OptionKind::terms:
      return settings.terms ? std::to_string(*settings.terms) : "";
    case OptionKind::order:
      return settings.order ? std::to_string(*settings.order) : "";
    case OptionKind::pade:
      if (!uses_setting(settings.method, option.name)) return "";
      return settings.pade ? name_of(*settings.pade) : "auto";
    case OptionKind::gamow:
      if (!uses_setting(settings.method, option.name)) return "";
      return gamow_names().at(static_cast<std::size_t>(settings.gamow));
    case OptionKind::arithmetic:
      return name_of(settings.arithmetic);
    case OptionKind::method:
      break;
  }
  return name_of(settings.method);
}

}  // namespace quasibound
