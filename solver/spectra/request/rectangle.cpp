#include "spectra/request/rectangle.hpp"

#include <fmt/core.h>

#include "spectra/request/names.hpp"
#include "spectra/request/values.hpp"

namespace quasibound {
namespace {

std::pair<Decimal, Decimal> typed_side(const std::string& name, std::string_view text) {
  const std::vector<std::string_view> ends = split(text, ':');
  if (ends.size() != 2) {
    throw InputError(fmt::format("--{} takes LOW:HIGH, such as {}, not {}", name,
                                 name == "re" ? "0.1:1" : "-1:0", in_quotes(text)));
  }
  std::pair side{parse_value({name, ""}, ends[0]), parse_value({name, ""}, ends[1])};
  if (side.first < side.second) return side;
  throw InputError(
      fmt::format("--{} takes LOW:HIGH with LOW below HIGH, not {}", name, in_quotes(text)));
}

}  // namespace

Rectangle typed_rectangle(std::string_view re, std::string_view im) {
  const auto [re_low, re_high] = typed_side("re", re);
  const auto [im_low, im_high] = typed_side("im", im);
  return {re_low, re_high, im_low, im_high};
}

}  // namespace quasibound
