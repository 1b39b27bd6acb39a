#pragma once

// The shape of a potential, found without hints: its extrema, wells and turning points, in double.
//
// The slope of V is sampled evenly in the logarithm of the distance from the ends of each piece,
// so features of any size are seen, unless two extrema fall between neighbouring samples.

#include <optional>
#include <vector>

#include "models/problem_evaluator.hpp"

namespace quasibound {

/// A point of the radial domain. At a junction the piece says which side is meant.
struct Place {
  int piece = 0;
  double r = 0;
};

enum class LandmarkKind {
  end,  ///< of the domain, or as near to it as V can be evaluated
  minimum,
  maximum,
  junction,  ///< one side of it; the two sides follow each other
};

/// V is monotonic from one landmark to the next.
struct Landmark {
  LandmarkKind kind = LandmarkKind::end;
  Place place;
  double potential = 0;
};

/// The stretch between two neighbouring crests or ends, where V falls and then rises. The members
/// are indices of landmarks. A jump of V does not divide a well; a junction is a crest or a bottom
/// if the slope changes sign there. A regular centre is a bottom if V rises from it.
struct Well {
  int left = 0;
  int bottom = 0;
  int right = 0;
};

struct TurningPoint {
  Place place;
  bool rising = false;   ///< the forbidden side is to the right
  bool at_jump = false;  ///< V passes the energy by jumping, at a junction
  int after = 0;         ///< the landmark to its left
};

class Landscape {
 public:
  /// `energy` is the omega^2 at which a potential that depends on the frequency is taken.
  Landscape(const RadialProblem& problem, double energy);

  /// Looks again at another energy, or another mass of the field.
  void survey(double energy, std::optional<double> mass = {});

  const std::vector<Landmark>& landmarks() const { return landmarks_; }
  /// From left to right.
  const std::vector<Well>& wells() const { return wells_; }
  /// The landmarks at which V turns down, from left to right.
  const std::vector<int>& crests() const { return crests_; }

  /// The well of that number. The default is the outermost around a black hole, and otherwise the
  /// one with the lowest bottom. Throws Failure if there is none.
  const Well& well(std::optional<int> choice = {}) const;
  /// For the note of a result, where there are several.
  std::string list_of_wells() const;
  /// The lower of the highest values of V on either side: no level above it is trapped there.
  double rim(const Well& well) const;

  /// All places where V passes the energy, from left to right.
  std::vector<TurningPoint> turning_points(double energy);

  double potential(const Place& place) { return pieces_[place.piece].values.at(place.r); }
  double dr_dx(const Place& place);
  /// V and dr/dx of a piece, for an evaluator of another type.
  const std::shared_ptr<const Tape>& field_tape(int piece) const {
    return pieces_[piece].values.tape();
  }
  /// The ends of a piece, which may be infinite.
  double lower_end(int piece) const { return pieces_[piece].lower; }
  double upper_end(int piece) const { return pieces_[piece].upper; }

  /// A coordinate u on the whole line that is logarithmic towards both ends of a piece.
  double from_stretched(int piece, double u) const;
  double to_stretched(const Place& place) const;

 private:
  struct Surveyed {
    Evaluator<double> values;  ///< V and dr/dx
    Evaluator<double> slopes;  ///< dV/dr and V
    double lower = 0;
    double upper = 0;
  };
  struct Slope;

  std::vector<Slope> sample_slopes(int piece);
  void reveal_close_pairs(int piece, std::vector<Slope>& samples);
  void survey_piece(int piece);
  void find_wells();

  SymbolBinder<double> binder_;
  int samples_per_efold_;
  bool prefers_outermost_;
  bool starts_at_centre_;
  bool too_light_;
  std::vector<Surveyed> pieces_;
  std::vector<Landmark> landmarks_;
  std::vector<int> directions_;  ///< the sign of the slope after each landmark; 0 across a junction
  std::vector<Well> wells_;
  std::vector<int> crests_;
};

/// The r at which the first output of `v` equals the energy, by Newton steps from an r that has so
/// many good bits.
template <class Real>
Real refined_turning_point(Evaluator<Real>& v, Real r, const Real& energy, int good_bits) {
  for (; good_bits < precision_bits<Real>(); good_bits *= 2) {
    v.expand(r, Real(1));
    v.extend(2);
    r += (energy - v.value(0)) / coefficient(v.series(0), 1);
  }
  return r;
}

}  // namespace quasibound
