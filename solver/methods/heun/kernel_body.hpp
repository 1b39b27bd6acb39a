#pragma once

// The text of the kernel, for a Word that is a double or lanes of them. Each unit that includes it
// has its own instruction set, so all that it defines has to depend on the Word.

#include <cstring>

#include "methods/heun/kernel.hpp"
#include "methods/heun/mass_continuation.hpp"
#include "methods/heun/vector_continuation.hpp"

namespace quasibound::heun {

template <class Word>
class KernelBody {
 public:
  static Kernel named(std::string_view name) {
    return {name, sum_series, shoot, shoot_stepwise, shoot_vector, spin};
  }

  static void sum_series(const Task<double>* tasks, SeriesOutcome* outcomes, int count) {
    in_lanes(series_outcome, tasks, outcomes, count);
  }

  static void shoot(const Task<double>* tasks, ShootingOutcome* outcomes, int count) {
    in_lanes(rule_outcome, tasks, outcomes, count);
  }

  static void shoot_stepwise(const Task<double>* tasks, ShootingOutcome* outcomes, int count) {
    in_lanes(stepwise_outcome, tasks, outcomes, count);
  }

  static void shoot_vector(const Task<double>* tasks, ShootingOutcome* outcomes, int count) {
    in_lanes(vector_outcome, tasks, outcomes, count);
  }

  static double spin(int rounds) {
    using std::fma;
    constexpr int chains = 12;  // enough to hide the latency
    std::array<Word, chains> sums;
    for (int k = 0; k < chains; ++k) sums[k] = Word(k + rounds * 1e-9);
    for (int round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
      for (Word& sum : sums) {
        if constexpr (width == 1) {
          sum = sum * 0.5 + 1;
        } else {
          sum = fma(sum, Word(0.5), Word(1.0));
        }
      }
    }
    Word total(0.0);
    for (const Word& sum : sums) total += sum;
    return any(total > 0.0) ? 1.0 * rounds * chains * width : 0;
  }

 private:
  static constexpr int lane_bytes = sizeof(double);
  static constexpr int width = sizeof(Word) / lane_bytes;

  /// Tasks and outcomes hold nothing but words, so they go in and out of the lanes word by word.
  template <template <class> class Roots>
  static void in_lanes(Outcome<Roots, Word> (*solve)(const Task<Word>&), const Task<double>* tasks,
                       Outcome<Roots, double>* outcomes, int count) {
    static_assert(sizeof(Task<Word>) == width * sizeof(*tasks) &&
                  sizeof(Outcome<Roots, Word>) == width * sizeof(*outcomes));
    const auto copy = [](const void* from, int from_word, void* to, int to_word) {
      std::memcpy(static_cast<double*>(to) + to_word, static_cast<const double*>(from) + from_word,
                  sizeof(double));
    };
    constexpr int task_words = sizeof(*tasks) / sizeof(double);
    constexpr int outcome_words = sizeof(*outcomes) / sizeof(double);
    for (int first = 0; first < count; first += width) {
      const int used = count - first < width ? count - first : width;
      Task<Word> task;
      for (int k = 0; k < task_words * width; ++k) {
        copy(&tasks[first + (k % width < used ? k % width : 0)], k / width, &task, k);
      }
      const Outcome<Roots, Word> outcome = solve(task);
      for (int lane = 0; lane < used; ++lane) {
        for (int k = 0; k < outcome_words; ++k) {
          copy(&outcome, k * width + lane, &outcomes[first + lane], k);
        }
      }
    }
  }

  static Outcome<hypergeometric::Roots, Word> series_outcome(const Task<Word>& task) {
    // The appraisal takes one more step, which gains the last digits.
    constexpr double tolerance = 1e-11;
    hypergeometric::Search<Word> search(task.family, task.overtone);
    auto sound = search.converge(Word(tolerance), search.weakly_coupled(task.overtone));
    if (!any(sound)) return {};
    Appraisal<Word> appraisal = search.appraise(sound);
    if (const auto hidden = sound && search.on_hidden_side(); any(hidden)) {
      search.change_side(hidden);
      const auto mended = search.converge(Word(tolerance), hidden);
      appraisal = select(hidden, search.appraise(mended), appraisal);
      sound = (sound && !hidden) || (mended && !search.on_hidden_side());
    }
    return {search.roots(), appraisal, search.evaluations(), search.depth(),
            select(sound && search.weakly_coupled(task.overtone), Word(1.0), Word(0.0))};
  }

  static Outcome<ShootingRoots, Word> rule_outcome(const Task<Word>& task) {
    MassContinuation<Word> continuation(task.family, task.overtone);
    const MaskOf<Word> arrived = continuation.follow_rule();
    const SemiclassicalLevel<Word>& level = continuation.level();
    return shooting_outcome(task, start_from(level, level.is_narrow()), arrived);
  }

  static Outcome<ShootingRoots, Word> stepwise_outcome(const Task<Word>& task) {
    MassContinuation<Word> continuation(task.family, task.overtone);
    const MaskOf<Word> arrived = continuation.follow_exactly();
    return shooting_outcome(task, continuation.exact_start(), arrived);
  }

  static Outcome<ShootingRoots, Word> vector_outcome(const Task<Word>& task) {
    const VectorField<Word> field{task.polarization};
    VectorContinuation<Word> continuation(task.family, field, task.overtone);
    const MaskOf<Word> arrived = continuation.follow();
    auto outcome = shooting_outcome(task, continuation.start(), arrived, field);
    outcome.evaluations += continuation.evaluations();
    return outcome;
  }

  template <class Field = ScalarField>
  static Outcome<ShootingRoots, Word> shooting_outcome(const Task<Word>& task,
                                                       const ShootingRoots<Word>& start,
                                                       const MaskOf<Word>& lanes,
                                                       const Field& field = {}) {
    constexpr double usual_error = 1e-11;  // of the width; a better path is sought above it
    FieldSearch<Word, Field> search(task.family, start, field);
    const auto sound = search.approach(lanes);
    Appraisal<Word> appraisal = search.appraise(task.tolerance, sound);
    const auto blurred =
        sound && start.path.narrow == 0.0 &&
        !(appraisal.error.im <
          abs(appraisal.omega.im) * larger(task.tolerance * 2.0, Word(usual_error)));
    if (any(blurred)) {
      search.widen_path(blurred);
      appraisal = select(blurred, search.appraise(task.tolerance, blurred), appraisal);
    }
    return {search.roots(), appraisal, search.evaluations(), search.depth(),
            select(sound && search.stayed_on_level(), Word(1.0), Word(0.0))};
  }
};

}  // namespace quasibound::heun
