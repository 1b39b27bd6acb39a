#include "quasibound/validate.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "spectra/request/request.hpp"
#include "spectra/solve/parallel.hpp"
#include "validation/slips.hpp"

namespace quasibound {
namespace {

int digits_claimed(const Claim& claim, std::optional<double> tolerance) {
  const auto count = [](const std::optional<Decimal>& part) {
    return part ? std::ssize(part->digits()) : 0;
  };
  const long for_tolerance = tolerance ? std::lround(-std::log10(*tolerance)) : 0;
  return static_cast<int>(std::max({count(claim.re), count(claim.im), for_tolerance, 1L}));
}

std::optional<double> agreement(const std::optional<double>& difference, const Result& reference) {
  if (!difference) return std::nullopt;
  const auto known =
      static_cast<double>(std::max(reference.re.digits().size(), reference.im.digits().size()));
  return std::clamp(-std::log10(*difference), 0.0, known);
}

Score score_of(const Claim& claim, std::optional<double> tolerance, bool counts_from_zero) {
  Score score{claim};
  if (!claim.re && !claim.im) {
    score.reference.note = "the row has no frequency";
    return score;
  }
  std::optional<std::string> refusal;
  try {
    score.reference = reference_for(claim.mode, digits_claimed(claim, tolerance), &score.stored);
  } catch (const InputError& error) {
    score.reference.note = refusal.emplace(error.what());
  }
  score.slip = likely_slip(claim, score.reference, counts_from_zero);
  // A radius in units of 2M is out of range as it stands.
  if (refusal && score.slip.empty())
    throw InputError((claim.origin.empty() ? "" : claim.origin + ": ") + *refusal);
  if (score.reference.status != Status::ok) return score;
  const Differences found = differences(claim, score.reference, false);
  score.re_digits = agreement(found.re, score.reference);
  score.binding_digits = agreement(found.binding, score.reference);
  score.im_digits = agreement(found.im, score.reference);
  score.passed = !tolerance || std::max(found.re.value_or(0), found.im.value_or(0)) <= *tolerance;
  return score;
}

std::string summary_of(const std::vector<Score>& scores, std::optional<double> tolerance) {
  const auto count = [&](const auto& test) { return std::ranges::count_if(scores, test); };
  std::string text = fmt::format("{} rows, {} of them in the reference spectra.\n", scores.size(),
                                 count(&Score::stored));
  for (const auto& [name, part] : {std::pair{"Re omega", &Score::re_digits},
                                   {"the binding energy", &Score::binding_digits},
                                   {"Im omega", &Score::im_digits}}) {
    std::vector<double> digits;
    for (const Score& score : scores) {
      if (score.*part) digits.push_back(*(score.*part));
    }
    if (digits.empty()) continue;
    std::ranges::sort(digits);
    text += fmt::format("Digits of {}: worst {:.1f}, median {:.1f}.\n", name, digits.front(),
                        digits[digits.size() / 2]);
  }
  std::map<std::string, int> slips;
  for (const Score& score : scores) {
    if (!score.slip.empty()) ++slips[score.slip.substr(0, score.slip.find(" ("))];
  }
  for (const auto& [slip, rows] : slips)
    text += fmt::format("Likely slip in {} of the rows: {}.\n", rows, slip);
  if (const auto unscored =
          count([](const Score& s) { return s.reference.status != Status::ok; })) {
    text += fmt::format("{} of the rows could not be scored.\n", unscored);
  }
  if (tolerance) {
    text += fmt::format("{} of {} rows are within the tolerance of {:g}.\n", count(&Score::passed),
                        scores.size(), *tolerance);
  }
  return text;
}

}  // namespace

Validation validate(const std::vector<Claim>& claims, std::optional<double> tolerance,
                    int threads) {
  if (tolerance && !(*tolerance >= 1e-300 && std::isfinite(*tolerance))) {
    throw InputError(fmt::format("--tolerance must be a number above 1e-300, not {}", *tolerance));
  }
  if (claims.empty()) throw InputError("there is no frequency to validate");
  const bool counts_from_zero = std::ranges::any_of(claims, [](const Claim& claim) {
    return !claim.mode.parameters.contains("n") || claim.mode.parameters.at("n").is_zero();
  });
  Validation validation{std::vector<Score>(claims.size())};
  with_threads(threads, [&] {
    // A bad row is found before any slow one is solved.
    std::vector<std::size_t> sound;
    for (std::size_t k = 0; k < claims.size(); ++k) {
      try {
        completed(claims[k].mode);
        sound.push_back(k);
      } catch (const InputError&) {
        validation.scores[k] = score_of(claims[k], tolerance, counts_from_zero);
      }
    }
    parallel_each(sound.size(), [&](std::size_t k) {
      validation.scores[sound[k]] = score_of(claims[sound[k]], tolerance, counts_from_zero);
    });
  });
  validation.passed = std::ranges::all_of(validation.scores, &Score::passed);
  validation.summary = summary_of(validation.scores, tolerance);
  return validation;
}

}  // namespace quasibound
