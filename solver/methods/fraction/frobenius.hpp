#pragma once

// Leaver's continued fraction (paper, section VI), for a problem with a three-term recurrence:
//
//   0 = beta_j - alpha_j gamma_(j+1) / (beta_(j+1) - ...) - alpha_(j-1) gamma_j / (beta_(j-1) -
//   ...)
//
// with the terms up to index N. Every j has the same roots; the one at which the solution is
// largest keeps the poles away. The error of the truncation falls as exp(-8 sqrt(N eta b)), where
// 2b is the distance of the horizons, so light fields and fast spins need a long fraction.

#include "methods/condition.hpp"
#include "methods/estimate.hpp"

namespace quasibound {

/// The fraction that gives these digits near the seed. None if the problem has no recurrence, or if
/// that takes more terms. The problem has to outlive it.
std::optional<Condition> short_fraction(const RadialProblem& problem, const Seed& seed,
                                        Spectrum spectrum, int digits, long most_terms);

/// The root at the seed: of the fraction cut at settings.terms, or else converged. The errors of
/// the former say how well that root is known, and nothing of the truncation. Throws Failure if
/// the problem has no recurrence, or if the fraction would be too long.
Estimate frobenius(const RadialProblem& problem, const Seed& seed, Spectrum spectrum,
                   const Settings& settings);

}  // namespace quasibound
