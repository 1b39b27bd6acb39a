#pragma once

// Scores claims as they come, and keeps only what the summary needs.

#include <array>
#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <span>

#include "quasibound/validate.hpp"

namespace quasibound {

struct ScoringRules {
  std::optional<double> tolerance{};
  /// Each claim is scored against the nearest mode, whatever its n.
  bool nearest = false;
  int threads = 0;
  /// Once it is set, no further claim is begun.
  const std::atomic<bool>* cancelled = nullptr;
};

class Scorer {
 public:
  /// Throws InputError for a tolerance that is out of range.
  explicit Scorer(ScoringRules rules);

  /// Hands the scores on in order, from one thread at a time. Throws InputError for a claim that
  /// names no mode, before any other of these is solved.
  void score(std::span<const Claim> claims, const std::function<void(Score)>& sink);

  bool passed() const { return passed_ == rows_; }
  std::string summary() const;

 private:
  /// How many rows agree in so many tenths of a digit.
  using Histogram = std::map<long, std::uint64_t>;

  Score score_of(const Claim& claim) const;
  void count(const Score& score);

  ScoringRules rules_;
  bool counts_from_zero_ = false;
  std::uint64_t rows_ = 0;
  std::uint64_t stored_ = 0;
  std::uint64_t proved_ = 0;
  std::uint64_t passed_ = 0;
  std::uint64_t unscored_ = 0;
  std::uint64_t incomplete_ = 0;
  std::array<Histogram, 3> digits_;
  std::map<std::string, std::uint64_t> slips_;
};

}  // namespace quasibound
