#pragma once

// A command of the program. Each is defined in the file of its name and listed in commands.cpp.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spectra/scan/grid.hpp"

namespace quasibound::cli {

constexpr int exit_success = 0;
/// A row failed, a comparison did not hold, or a file could not be written.
constexpr int exit_failure = 1;
constexpr int exit_bad_input = 2;

struct Option {
  /// Without the dashes.
  std::string name;
  /// What the help calls its value; empty for a switch.
  std::string value;
  std::string help;
  /// The heading that it stands under in the help.
  std::string group = "Options";
};

/// A word that stands by itself, such as the model.
struct Operand {
  std::string name;
  std::string help;
  bool required = true;
};

/// The operands and options that were given, in the order typed.
struct Arguments {
  std::vector<TypedOption> given;

  /// Throws InputError if the option was given twice.
  std::optional<std::string> value(std::string_view name) const;
  bool has(std::string_view name) const { return value(name).has_value(); }
};

struct Command {
  std::string name;
  std::string summary;
  /// A whole command line.
  std::string example;
  std::vector<Operand> operands{};
  std::vector<Option> options{};
  /// Returns the exit status. An InputError ends the program with status 2, any other error with 1.
  int (*run)(const Arguments&) = nullptr;
};

/// Every command, in the order of the help.
std::vector<Command> commands();

Command reproduce_command();
Command modes_command();
Command find_command();
Command scatter_command();
Command pade_command();
Command plot_command();
Command validate_command();
Command reference_command();

/// Writes a line to standard error.
void tell(std::string_view message);

}  // namespace quasibound::cli
