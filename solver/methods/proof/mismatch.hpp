#pragma once

// F = u_left - u_right at one real point: the difference of the logarithmic derivatives of the two
// solutions that the ends pick. Where it is finite, it vanishes just at the modes. It depends on
// that point, and on no other choice of a path (docs/proofs.md, "The theorem").

#include <optional>

#include "methods/proof/regular_end.hpp"

namespace quasibound::proof {

/// Whether a wave radiates at an end at infinity; else it decays.
using Radiates = std::function<bool(const End&, bool oscillates)>;

class Mismatch {
 public:
  /// The problem has to outlive it. Its point is chosen near the peak of the wave at these values.
  /// On the sphere, the ends are the two poles, and the path goes round any singular point
  /// between them. Every solution has to be analytic there (lemma 7).
  Mismatch(const RadialProblem& problem, const Symbols& near, const Radiates& radiates,
           bool on_sphere = false);

  Ball operator()(const Symbols& symbols, const Pace& pace) const;

 private:
  /// The variable w in which an end at infinity is treated: s, -s or 1/s.
  enum class Chart { plain, reflected, inverted };

  struct Boundary {
    const End* end = nullptr;
    int piece = 0;
    int inward = 0;
    Chart chart = Chart::plain;
    std::optional<ExactEquation> in_chart{};
    bool radiates = false;
  };

  struct Place {
    int piece = 0;
    double s = 0;
    double height = 0;  ///< Im s
  };

  /// The equations of all pieces, for one set of symbols.
  struct Bound {
    const Symbols& symbols;
    std::vector<BallEquation> pieces;
  };

  Boundary boundary(const End& end, int inward, const Bound& near, const Radiates& radiates) const;
  Bound bound_to(const Symbols& symbols) const;
  Start finite_start(const Boundary& from, const Bound& bound, const Pace& pace) const;
  /// An end at infinity starts beyond `inner`, and on request beyond every well of a decaying wave.
  Start start(const Boundary& from, const Bound& bound, std::optional<double> inner,
              const Pace& pace, bool beyond_wells = false) const;
  /// Between the two starts of a survey lies every place at which the wave may peak.
  Start survey_start(const Boundary& from, const Boundary& other, const Bound& bound,
                     const Pace& pace) const;
  /// s at the junction on this side of a piece.
  Ball edge(int piece, int side, const Symbols& symbols) const;
  /// From the edge of a piece into the next on this side.
  Enclosure crossed(const Enclosure& u, int piece, int side, const Symbols& symbols) const;
  Enclosure arriving(const Boundary& from, const Bound& bound, const Pace& pace) const;
  Place peak(const Bound& bound) const;

  const RadialProblem& problem_;
  bool on_sphere_;
  std::vector<Equation> equations_;
  std::vector<ExactEquation> exact_;
  Boundary left_;
  Boundary right_;
  Place meeting_;
};

}  // namespace quasibound::proof
