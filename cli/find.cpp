#include "cli/find.hpp"

#include <algorithm>

#include "cli/case_options.hpp"
#include "cli/scan_command.hpp"
#include "spectra/request/rectangle.hpp"

namespace quasibound::cli {
namespace {

std::vector<Option> find_options() {
  std::vector<Option> options = scan_options({re_option(), im_option()});
  const Words idle{"terms", "order", "pade", "gamow"};
  std::erase_if(options, [&](const Option& own) { return std::ranges::count(idle, own.name) > 0; });
  for (Option& option : options) {
    if (option.name == "n") option.help = "not for find, which lists every overtone";
    if (option.name == "method") option.help = "auto or direct";
    if (option.name == "spectrum") {
      option.help =
          "where Re omega < mu, waves that decay at infinity (trapped) or leave (ringdown)";
    }
  }
  return options;
}

}  // namespace

Option re_option() { return {"re", "LOW:HIGH", "the range of Re omega, with its ends"}; }
Option im_option() {
  return {"im", "LOW:HIGH", "the range of Im omega, which is negative for a decaying mode"};
}

Rectangle rectangle_of(const Arguments& arguments) {
  const auto re = arguments.value("re");
  const auto im = arguments.value("im");
  if (!re || !im) throw InputError("the rectangle needs --re LOW:HIGH and --im LOW:HIGH");
  if (arguments.has("n"))
    throw InputError("--n does not go with a rectangle, of which every mode is listed");
  const std::string methods = arguments.value("method").value_or("auto");
  for (const std::string_view name : split(methods, ',')) {
    if (method_named(name) != Method::automatic && method_named(name) != Method::direct)
      throw InputError("a rectangle takes --method auto or direct, not " + in_quotes(name));
  }
  return typed_rectangle(*re, *im);
}

Command find_command() {
  Operand model = model_operand();
  model.required = false;
  return {
      .name = "find",
      .summary = "Counts the modes in a rectangle of the complex frequency, and lists them all.",
      .example = "quasibound find star --radius 2.26 --l 2 --re 0.1:0.8 --im -0.1:0",
      .operands = {model},
      .options = find_options(),
      .run = [](const Arguments& given) { return run_scan(given, rectangle_of(given)); }};
}

}  // namespace quasibound::cli
