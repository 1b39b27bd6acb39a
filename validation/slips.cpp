#include "validation/slips.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "validation/reference_mode.hpp"

namespace quasibound {
namespace {

/// A row is poor beyond this, and a slip has to bring it within this and ten times nearer.
constexpr double poor = 0.02;

struct Reading {
  Claim claim;
  std::string slip{};
};

Reading with_units(Claim claim, bool parameters, bool spin) {
  const Decimal half = "0.5";
  for (auto* part : {&claim.re, &claim.im}) {
    if (*part) **part = **part * half;
  }
  for (auto& [name, value] : claim.mode.parameters) {
    const bool length = name == "radius" || name == "throat" || name == "thickness" ||
                        (spin && (name == "a" || name == "charge"));
    if (parameters && length) value = value * 2;
    if (parameters && (name == "mu" || (spin && name == "field-charge"))) value = value * half;
    if (parameters && name == "lambda") value = value * half * half;
  }
  return {claim, parameters ? "units of 2M = 1" : "the frequency in units of 2M = 1"};
}

std::vector<Reading> other_readings(const Claim& claim, bool counts_from_zero) {
  std::vector<Reading> readings{{claim}};
  const auto parameter = [&](const char* name) {
    const auto found = claim.mode.parameters.find(name);
    return found == claim.mode.parameters.end() ? Decimal() : found->second;
  };
  const Decimal n = parameter("n");
  const auto renumbered = [&](const Decimal& overtone, const std::string& slip) {
    readings.push_back({claim, fmt::format("{} (it is n = {})", slip, overtone.text())});
    readings.back().claim.mode.parameters["n"] = overtone;
  };
  // A level that is this sharp is no mode of a barrier top, and need not be tried as one.
  const bool sharp = claim.re && claim.im && abs(*claim.im) * 1000 < *claim.re;
  if (!claim.mode.choices.contains("spectrum") && !sharp) {
    readings.push_back({claim, std::string(unstated_ringdown)});
    readings.back().claim.mode.choices["spectrum"] = "ringdown";
  }
  renumbered(n - 1, counts_from_zero ? "a neighbouring overtone" : "n counted from 1");
  renumbered(n - parameter("l") - parameter("polarization") - 1, "n as the principal number");
  for (const int shift : {1, 2, -2}) renumbered(n + shift, "a neighbouring overtone");
  if (claim.mode.model != "potential") {
    for (const auto& [parameters, spin] : {std::pair{true, true}, {true, false}, {false, false}}) {
      readings.push_back(with_units(claim, parameters, spin));
    }
  }
  return readings;
}

double level_mismatch(const Differences& d) {
  return std::max(d.re.value_or(0), d.binding.value_or(0));
}
double mismatch(const Differences& d) { return std::max(level_mismatch(d), d.im.value_or(0)); }

}  // namespace

std::string likely_slip(const Claim& claim, const Result& reference, bool counts_from_zero) {
  Differences own{HUGE_VAL};
  if (reference.status == Status::ok) own = differences(claim, reference, true);
  if (mismatch(own) < poor) return "";
  std::string by_level;
  for (Reading& reading : other_readings(claim, counts_from_zero)) {
    Result other;
    try {
      other = reading.slip.empty() ? reference : reference_for(reading.claim);
    } catch (const InputError&) {
      continue;  // such a reading names no mode
    }
    if (other.status != Status::ok) continue;
    if (claim.im && !claim.im->is_zero() && claim.im->negative() != other.im.negative()) {
      reading.claim.im = -*reading.claim.im;
      reading.slip +=
          (reading.slip.empty() ? "" : " and ") + std::string("the opposite sign of Im");
    }
    const Differences found = differences(reading.claim, other, true);
    if (mismatch(found) < std::min(poor, mismatch(own) / 10)) return reading.slip;
    // An approximate method may have the level right and the width only roughly.
    const bool nearer =
        level_mismatch(found) < std::min(poor, level_mismatch(own) / 10) ||
        (level_mismatch(found) <= level_mismatch(own) && own.im > 1 && found.im < 0.6);
    if (claim.re && nearer && level_mismatch(found) < poor && by_level.empty())
      by_level = reading.slip;
  }
  return by_level;
}

}  // namespace quasibound
