#pragma once

// A model describes its options and turns a Case into a RadialProblem.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/kerr_newman.hpp"
#include "models/radial_problem.hpp"
#include "quasibound/modes.hpp"

namespace quasibound {

struct Bound {
  Decimal value;
  bool included = true;
};

/// An option whose value is a number.
struct Parameter {
  std::string name;
  std::string meaning;
  std::optional<Decimal> fallback{};  ///< without one it is required, unless `optional`
  std::optional<Bound> lower{};
  std::optional<Bound> upper{};
  bool whole = false;
  bool optional = false;  ///< it may be absent even from a completed Case
  /// It picks a mode or sets RadialProblem::mass, and no expression of the problem holds it.
  bool picks_mode = false;
  /// A table of results has its column only if a row gives it.
  bool on_request = false;
  /// Where it is given and not 0, the expressions hold its ratio to mu.
  bool scales_with_mass = false;
};

/// An option whose value is one of a few words; the first is the default.
struct Choice {
  std::string name;
  std::string meaning;
  std::vector<std::string> values;
  /// A table of results has its column only if a row departs from the default.
  bool on_request = false;

  /// Without `values` it takes the path of a file, and may be absent even from a completed Case.
  bool is_file() const { return values.empty(); }
};

/// An option whose value is a formula. A model that has any also takes parameters of any name.
struct FormulaOption {
  std::string name;
  std::string meaning;
  std::optional<std::string> fallback{};
};

struct Approximation;

struct Model {
  std::string name;
  std::string summary;
  /// In the order of a table's columns.
  std::vector<Parameter> parameters;
  std::vector<Choice> choices{};
  std::vector<FormulaOption> formulas{};
  /// Whether results may carry two partial widths.
  bool may_leak_both_ways = false;
  /// Throws InputError for options that are each in range but do not go together. It is cheap,
  /// and like `build` it gets a Case in which every option is present.
  void (*check)(const Case&) = nullptr;
  /// May throw Failure where the spacetime has no radial problem of the kind asked for. The mass
  /// of the field may go into RadialProblem::mass alone.
  RadialProblem (*build)(const Case&) = nullptr;
  /// Recognises the cases that the fast path solves, and has to be about as quick as it.
  std::optional<KerrNewmanField> (*as_kerr_newman)(const Case&) = nullptr;
  /// The names in Result::properties, in the order of a table's columns.
  std::vector<std::string> properties{};
  /// For a spacetime that is found numerically, of which `build` gives a first approximation.
  Approximation (*approximate)(const Case&, int digits, int reading) = nullptr;
};

/// model.build(mode). Cases that differ in n, mu or the choice of a mode alone get the same
/// expressions, so that what was derived from them for one row serves the next.
RadialProblem radial_problem(const Model& model, const Case& mode);

/// Every model, in the order of the manual.
const std::vector<Model>& models();

// The options that most models share.
Parameter mass_parameter();
Parameter multipole_parameter();
Parameter overtone_parameter();
Parameter well_parameter();
Choice spectrum_choice();

/// The value of a parameter that is declared whole.
int whole_number(const Case& mode, const std::string& name);

/// Whether two cases differ in no more than the values of the parameters that pick a mode.
bool is_same_spacetime(const Case& x, const Case& y);

/// make(), which may depend on none of those values. Each caller's last result is kept for
/// the next rows of its thread.
template <class Make>
auto for_spacetime(const Case& mode, const Make& make) {
  static thread_local std::optional<std::pair<Case, decltype(make())>> last;
  if (!last || !is_same_spacetime(last->first, mode)) last.emplace(mode, make());
  return last->second;
}

}  // namespace quasibound
