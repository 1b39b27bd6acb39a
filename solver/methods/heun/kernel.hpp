#pragma once

// The searches in double precision for several modes at once, one to a SIMD lane. The kernel is
// compiled once for each instruction set, and the best that the processor has is chosen at run
// time.

#include <string_view>
#include <vector>

#include "methods/heun/shooting_search.hpp"
#include "methods/hypergeometric/search.hpp"

namespace quasibound::heun {

template <class Word>
struct Task {
  HeunFamily<Word> family;
  Word overtone{};
  /// The relative error at which shooting may stop. At 0 it goes on to the noise.
  Word tolerance{};
  /// S, for a vector field, whose family has its j as l.
  Word polarization{};
};

template <template <class> class Roots, class Word>
struct Outcome {
  Roots<Word> roots;
  Appraisal<Word> appraisal;
  Word evaluations;
  Word depth;
  /// 1 if the search settled on a level that is sure to be this overtone. If 0, the rest is void.
  Word labelled;
};

using SeriesOutcome = Outcome<hypergeometric::Roots, double>;
using ShootingOutcome = Outcome<ShootingRoots, double>;

struct Kernel {
  std::string_view name;
  /// By the hypergeometric series, which is the quicker and takes weakly bound levels only.
  void (*sum_series)(const Task<double>* tasks, SeriesOutcome* outcomes, int count);
  /// By shooting, with a label from the semiclassical rule.
  void (*shoot)(const Task<double>* tasks, ShootingOutcome* outcomes, int count);
  /// For the levels that this rule leaves unlabelled: it shoots at each step of the mass.
  void (*shoot_stepwise)(const Task<double>* tasks, ShootingOutcome* outcomes, int count);
  /// For a vector field. Either all tasks have S = 0 or none has.
  void (*shoot_vector)(const Task<double>* tasks, ShootingOutcome* outcomes, int count);
  /// Runs a chain of multiply-adds in every register, and returns how many it did in all lanes.
  double (*spin)(int rounds);
};

/// Those that this processor can run, the fastest first.
const std::vector<Kernel>& kernels();

/// The fastest, or the one that the environment variable QUASIBOUND_SIMD names. Throws InputError
/// if the processor does not have that.
const Kernel& chosen_kernel();

Kernel portable_kernel();
Kernel avx2_kernel();
Kernel avx512_kernel();

}  // namespace quasibound::heun
