#include "validation/scorer.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include <fmt/core.h>

#include "spectra/request/request.hpp"
#include "spectra/solve/parallel.hpp"
#include "validation/nearest_mode.hpp"
#include "validation/reference_mode.hpp"
#include "validation/slips.hpp"
#include "validation/stored_spectra.hpp"

namespace quasibound {
namespace {

constexpr std::array scored_parts{std::pair{"Re omega", &Score::re_digits},
                                  std::pair{"the binding energy", &Score::binding_digits},
                                  std::pair{"Im omega", &Score::im_digits}};

std::optional<double> agreement(const std::optional<double>& difference, const Result& reference) {
  if (!difference) return std::nullopt;
  const auto known =
      static_cast<double>(std::max(reference.re.digits().size(), reference.im.digits().size()));
  return std::clamp(-std::log10(*difference), 0.0, known);
}

/// The equation is real, so with omega and m, -conj(omega) and -m are a mode too.
Claim mirrored(Claim claim) {
  claim.re = -*claim.re;
  const auto m = claim.mode.parameters.find("m");
  if (m != claim.mode.parameters.end() && claim.mode.formulas.empty()) m->second = -m->second;
  return claim;
}

bool names_a_mode(const Claim& claim) {
  try {
    completed(claim.mode);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

Scorer::Scorer(ScoringRules rules) : rules_(rules) {
  const std::optional<double> tolerance = rules.tolerance;
  if (tolerance && !(*tolerance >= 1e-300 && std::isfinite(*tolerance))) {
    throw InputError(fmt::format("--tolerance must be a number above 1e-300, not {}", *tolerance));
  }
}

Score Scorer::score_of(const Claim& claim) const {
  Score score{claim};
  if (!claim.re && !claim.im) {
    score.reference.note = "the row has no frequency";
    return score;
  }
  const bool mirror = claim.re && claim.re->negative();
  Claim own = mirror ? mirrored(claim) : claim;
  std::optional<std::string> refusal;
  try {
    std::string_view check;
    if (rules_.nearest) {
      score.reference = nearest_reference(own, rules_.tolerance, &check);
      score.claim.mode = (mirror ? mirrored(own) : own).mode;
    } else {
      score.reference = reference_for(own, rules_.tolerance, &check);
    }
    score.stored = !check.empty();
    score.proved = check == proved_check;
  } catch (const InputError& error) {
    score.reference.note = refusal.emplace(error.what());
  }
  score.slip = likely_slip(own, score.reference, counts_from_zero_);
  // A radius in units of 2M is out of range as it stands.
  if (refusal && score.slip.empty())
    throw InputError((claim.origin.empty() ? "" : claim.origin + ": ") + *refusal);
  if (score.reference.status != Status::ok) return score;
  const Differences found = differences(own, score.reference, false);
  score.re_digits = agreement(found.re, score.reference);
  score.binding_digits = agreement(found.binding, score.reference);
  score.im_digits = agreement(found.im, score.reference);
  score.passed = !rules_.tolerance ||
                 (!claim.incomplete &&
                  std::max(found.re.value_or(0), found.im.value_or(0)) <= *rules_.tolerance);
  if (mirror) score.reference.re = -score.reference.re;
  return score;
}

void Scorer::score(std::span<const Claim> claims, const std::function<void(Score)>& sink) {
  counts_from_zero_ =
      counts_from_zero_ || std::ranges::any_of(claims, [](const Claim& claim) {
        return !claim.mode.parameters.contains("n") || claim.mode.parameters.at("n").is_zero();
      });
  const auto stopped = [&] { return rules_.cancelled != nullptr && *rules_.cancelled; };
  std::mutex guard;
  std::map<std::uint64_t, Score> early;
  std::uint64_t next = 0;
  with_threads(rules_.threads, [&] {
    for (const Claim& claim : claims) {
      if (!stopped() && !names_a_mode(claim)) score_of(claim);
    }
    parallel_stream(claims.size(), [&](std::uint64_t k) {
      if (stopped()) return;
      Score score = score_of(claims[k]);
      const std::lock_guard lock(guard);
      early.emplace(k, std::move(score));
      while (!early.empty() && early.begin()->first == next) {
        const auto ready = early.extract(early.begin());
        count(ready.mapped());
        sink(std::move(ready.mapped()));
        ++next;
      }
    });
  });
}

void Scorer::count(const Score& score) {
  ++rows_;
  stored_ += score.stored ? 1 : 0;
  proved_ += score.proved ? 1 : 0;
  passed_ += score.passed ? 1 : 0;
  unscored_ += score.reference.status == Status::ok ? 0 : 1;
  incomplete_ += score.claim.incomplete ? 1 : 0;
  for (std::size_t k = 0; k < scored_parts.size(); ++k) {
    if (const auto& digits = score.*scored_parts[k].second) ++digits_[k][std::lround(10 * *digits)];
  }
  if (!score.slip.empty()) ++slips_[score.slip.substr(0, score.slip.find(" ("))];
}

std::string Scorer::summary() const {
  std::string text = fmt::format("{} rows, {} of them in the reference spectra.\n", rows_, stored_);
  if (stored_ > 0)
    text += fmt::format("The reference value is proved in {} of the rows.\n", proved_);
  for (std::size_t k = 0; k < scored_parts.size(); ++k) {
    std::uint64_t rows = 0;
    for (const auto& [tenths, count] : digits_[k]) rows += count;
    if (rows == 0) continue;
    auto median = digits_[k].begin();
    for (std::uint64_t below = median->second; below <= rows / 2;) below += (++median)->second;
    const auto digits = [](auto entry) { return static_cast<double>(entry->first) / 10; };
    text += fmt::format("Digits of {}: worst {:.1f}, median {:.1f}.\n", scored_parts[k].first,
                        digits(digits_[k].begin()), digits(median));
  }
  for (const auto& [slip, rows] : slips_)
    text += fmt::format("Likely slip in {} of the rows: {}.\n", rows, slip);
  if (incomplete_ > 0)
    text += fmt::format("{} of the rows lack a part of the frequency.\n", incomplete_);
  if (unscored_ > 0) text += fmt::format("{} of the rows could not be scored.\n", unscored_);
  if (rules_.tolerance) {
    text += fmt::format("{} of {} rows are within the tolerance of {:g}.\n", passed_, rows_,
                        *rules_.tolerance);
  }
  return text;
}

}  // namespace quasibound
