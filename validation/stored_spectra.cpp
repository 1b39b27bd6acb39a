#include "validation/stored_spectra.hpp"

#include <algorithm>

#include "report/embedded.hpp"
#include "validation/claims.hpp"

namespace quasibound {

const std::vector<Claim>& stored_spectra() {
  static const std::vector<Claim> all = [] {
    std::vector<Claim> modes;
    for (const auto& [name, bytes] : report::embedded_spectra()) {
      std::ranges::move(claims_in(bytes, name).claims, std::back_inserter(modes));
    }
    return modes;
  }();
  return all;
}

std::optional<Result> stored_mode(const Case& mode) {
  static const auto index = [] {
    std::map<std::string, const Claim*> by_case;
    for (const Claim& claim : stored_spectra()) by_case.emplace(case_text(claim.mode), &claim);
    return by_case;
  }();
  const auto found = index.find(case_text(mode));
  if (found == index.end()) return std::nullopt;
  const auto last_digit = [](const Decimal& x) {
    return Decimal(false, x.is_zero() ? "" : "1", x.exponent());
  };
  const Claim& claim = *found->second;
  return Result{Status::ok, *claim.re, *claim.im, last_digit(*claim.re), last_digit(*claim.im)};
}

}  // namespace quasibound
