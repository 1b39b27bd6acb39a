#include "cli/parse.hpp"

#include <algorithm>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "spectra/tables/files.hpp"

namespace quasibound::cli {
namespace {

std::string overview(const std::vector<Command>& all) {
  std::string text =
      "Long-lived modes of black holes, stars, gravastars and wormholes.\n\n"
      "Usage: quasibound COMMAND [OPTIONS]\n"
      "       quasibound COMMAND --help\n"
      "       quasibound --version\n\nCommands:\n";
  for (const Command& command : all) {
    text +=
        "  " + command.name + "\n      " + command.summary + "\n      " + command.example + '\n';
  }
  return text +
         "\nExit status: 0 success; 1 a row failed, a comparison did not hold or a file could not\n"
         "be written; 2 bad input.\n";
}

/// CLI11 compares each new option with all others, so it gets only those that the words call for.
void describe(const Command& command, const std::vector<std::string>& words, CLI::App& app) {
  const auto is_typed = [&](std::string_view name) {
    return std::ranges::any_of(
        words, [name](std::string_view word) { return word.substr(0, word.find('=')) == name; });
  };
  const bool help = is_typed("--help") || is_typed("-h");
  app.footer("Example:\n  " + command.example);
  app.allow_extras();
  for (const Operand& operand : command.operands) {
    app.add_option(operand.name, CLI::callback_t{}, operand.help)->type_name("");
  }
  for (const Option& option : command.options) {
    const std::string name = "--" + option.name;
    if (!help && !is_typed(name)) continue;
    CLI::Option* added = option.value.empty()
                             ? app.add_flag(name, option.help)->disable_flag_override()
                             : app.add_option(name, CLI::callback_t{}, option.help);
    added->type_name(option.value)->group(option.group);
    added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
}

/// CLI11 would take a missing value from the next option, and could not suggest a name.
void check_option_words(const Command& command, const std::vector<std::string>& words) {
  Words known{"--help"};
  for (const Option& option : command.options) known.push_back("--" + option.name);
  for (std::size_t k = 1; k < words.size() && words[k] != "--"; ++k) {
    const std::string name = words[k].substr(0, words[k].find('='));
    if (!name.starts_with('-') || name == "-" || name == "-h" || name == "--help") continue;
    const auto option = std::find_if(command.options.begin(), command.options.end(),
                                     [&](const Option& o) { return "--" + o.name == name; });
    if (option == command.options.end()) {
      const std::size_t dashes = std::min(name.find_first_not_of('-'), name.size());
      const std::string nearest = nearest_word(name.substr(dashes), names_of(command.options));
      throw InputError(command.name + " has no option " + in_quotes(name) +
                       (nearest.empty() ? "; see --help" : "; did you mean '--" + nearest + "'?"));
    }
    if (option->value.empty() || words[k].size() > name.size() + 1) continue;
    if (name != words[k] || ++k == words.size() || words[k].empty() ||
        std::find(known.begin(), known.end(), words[k]) != known.end()) {
      throw InputError(name + " needs a value: " + option->help);
    }
  }
}

Arguments collect(const Command& command, const CLI::App& app) {
  for (const std::string& extra : app.remaining()) {
    if (extra == "--") continue;
    throw InputError("unexpected " + in_quotes(extra) +
                     "; write a list without spaces, and a formula in quotes");
  }
  Arguments arguments;
  std::map<const CLI::Option*, std::size_t> seen;
  for (const CLI::Option* option : app.parse_order()) {
    arguments.given.push_back({option->get_single_name(), option->results().at(seen[option]++)});
  }
  for (const Operand& operand : command.operands) {
    if (operand.required && !arguments.has(operand.name)) {
      throw InputError(command.name + " needs " + operand.name + ": " + operand.help);
    }
  }
  return arguments;
}

}  // namespace

std::optional<Invocation> parse(const std::vector<std::string>& words) {
  const std::vector<Command> all = commands();
  if (words.empty()) throw InputError("no command was given.\n\n" + overview(all));
  if (words[0] == "--version" || words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    OutputFile().write(words[0] == "--version" ? "quasibound " QUASIBOUND_VERSION "\n"
                                               : overview(all));
    return std::nullopt;
  }
  const Command& command = all[index_of_word(words[0], names_of(all), "the command")];
  check_option_words(command, words);
  CLI::App app(command.summary, "quasibound " + command.name);
  describe(command, words, app);
  try {
    app.parse(std::vector(words.rbegin(), words.rend() - 1));
  } catch (const CLI::CallForHelp&) {
    OutputFile().write(app.help());
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  return Invocation{command, collect(command, app)};
}

}  // namespace quasibound::cli
