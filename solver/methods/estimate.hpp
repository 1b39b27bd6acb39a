#pragma once

// What every method is asked and what it answers. A method has the form
//
//   Estimate method(const RadialProblem&, const Level&, const Settings&)
//
// and throws Failure when it has no answer.

#include <optional>
#include <string>

#include "models/radial_problem.hpp"
#include "numerics/numbers/complex.hpp"
#include "quasibound/modes.hpp"

namespace quasibound {

enum class Spectrum { trapped, ringdown };

/// Which mode of a problem is meant.
struct Level {
  int overtone = 0;
  Spectrum spectrum = Spectrum::trapped;
  /// Among several wells, counted from the left and from 0.
  std::optional<int> well{};
};

/// A Result before rounding. A part that is exactly zero has an error of zero.
struct Estimate {
  Complex<BigFloat> omega;
  BigFloat re_error{};
  BigFloat im_error{};
  std::optional<BigFloat> im_left{};
  std::optional<BigFloat> im_right{};
  bool doubtful = false;  ///< the note then says why
  std::string note{};
  Work work{};
};

/// Adds a clause to a note.
inline void append_note(std::string& note, const std::string& clause) {
  if (!note.empty() && !clause.empty()) note += "; ";
  note += clause;
}

}  // namespace quasibound
