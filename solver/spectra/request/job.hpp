#pragma once

// One row of a scan, and the options that set it, whether typed or read from a table's columns.

#include <optional>
#include <string>
#include <string_view>

#include "models/model.hpp"
#include "spectra/request/names.hpp"

namespace quasibound {

struct Job {
  Case mode;
  Settings settings{};
  std::optional<Decimal> solar_masses{};
  std::optional<Decimal> boson_mass{};
};

enum class OptionKind {
  parameter,
  formula,
  choice,
  mass,
  boson_mass,
  // The settings, which say how a case is solved, begin here.
  digits,
  terms,
  order,
  pade,
  gamow,
  arithmetic,
  method,
};

struct JobOption {
  std::string name;
  OptionKind kind = OptionKind::parameter;
  /// The range, for an option whose value is a number.
  std::optional<Parameter> number{};

  bool is_setting() const { return kind >= OptionKind::digits; }
};

/// An option as it was typed: {"mu", "0.1:0.3:0.1"}, {"method", "wkb,auto"} or {"set", "g=0,1"}.
struct TypedOption {
  std::string name;
  std::string text;
};

/// The options that every model has: the physical masses and the settings.
const std::vector<JobOption>& common_options();

/// The model's own options, then the common ones.
std::vector<JobOption> options_of(const Model& model);

/// The columns that follow a job's own in a table of results.
const Words& result_columns();

/// A parameter of the model's formulas. Throws InputError if it has none, or if the name is taken.
JobOption named_parameter(const Model& model, std::string_view name);

/// The option that was typed, and the text of its values. Throws InputError if the model lacks it.
std::pair<JobOption, std::string_view> option_typed(const Model& model, const TypedOption& typed);

/// Sets an option whose value is a number, which has to be in its range.
void set_number(Job& job, const JobOption& option, const Decimal& value);

/// Sets any other option. Throws InputError for a word that no setting knows.
void set_word(Job& job, const JobOption& option, std::string_view word);

/// Sets mu from the two physical masses, of which a tabulated star has its own. Throws InputError
/// if only the boson's is there, or if that of the star is given twice.
void derive_mu(Job& job);

/// The settings without those that their method ignores.
Settings applicable(Settings settings);

/// The value of an option as it would be typed; empty if the job has none.
std::string option_text(const Job& job, const JobOption& option);

}  // namespace quasibound
