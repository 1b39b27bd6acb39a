#include <cstdio>

#include <fmt/core.h>

#include "cli/command.hpp"

namespace quasibound::cli {

std::vector<Command> commands() {
  return {reproduce_command(), modes_command(), find_command(),     scatter_command(),
          pade_command(),      plot_command(),  validate_command(), reference_command()};
}

std::optional<std::string> Arguments::value(std::string_view name) const {
  std::optional<std::string> found;
  for (const TypedOption& option : given) {
    if (option.name != name) continue;
    if (found) throw InputError(fmt::format("--{} is given twice", name));
    found = option.text;
  }
  return found;
}

void tell(std::string_view message) {
  std::fputs(fmt::format("quasibound: {}\n", message).c_str(), stderr);
}

}  // namespace quasibound::cli
